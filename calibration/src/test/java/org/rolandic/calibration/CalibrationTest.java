package org.rolandic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.method.Method;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Recording;
import org.rolandic.testing.Await;

class CalibrationTest {
  private static final SyntheticSession SESSION =
      SyntheticSession.imagery(SyntheticSession.EIGHT, 100, 0.35);

  @ParameterizedTest
  @ValueSource(strings = {"auto", "csp", "cssp", "csssp", "spec-csp", "asf", "fbcsp", "riemann"})
  void shouldSteerInTwoDimensionsWithFourClassesOfWhichOneIsRest(String method) {
    List<MentalClass> classes =
        GrazCode.CUES.stream()
            .map(c -> new MentalClass(c.className(), List.of(c.text()), c == GrazCode.TONGUE))
            .toList();
    SyntheticSession session = SyntheticSession.imagery(SyntheticSession.SIXTEEN, 100, 0.2);
    TrainingResult trained =
        SyntheticSession.train(
            session.record(1, 4, 12),
            TrainingOptions.DEFAULT.withMethod(method).withClasses(classes));
    ArrayRecording test = session.record(2, 4, 12);
    double[][] pulls = new double[4][2];
    Playback.play(
        test,
        new Decoder(trained.model(), 100, test.channels(), new DecoderOptions(5, true)),
        decision ->
            test.markers().stream()
                .filter(cue -> decision.sample() - cue.sample() == 299)
                .forEach(
                    cue ->
                        Matrices.add(
                            pulls[Integer.parseInt(cue.text()) - 769],
                            1.0 / 12,
                            new double[] {decision.x(), decision.y()})));
    assertThat(SyntheticSession.evaluate(trained, test, true).confusion().accuracy())
        .isGreaterThan(0.7);
    assertThat(pulls[0][0]).isLessThan(-0.3);
    assertThat(pulls[1][0]).isGreaterThan(0.3);
    assertThat(pulls[2][1]).isLessThan(-0.3);
    assertThat(pulls[3][1]).isBetween(-0.3, 0.0);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void shouldTrainOnTwoChannelsAndTheFewestTrials(Method method) {
    SyntheticSession session = SyntheticSession.imagery(List.of("C3", "C4"), 100, 0.2);
    ArrayRecording recording = session.record(1, 2, 4);
    TrainingResult trained =
        SyntheticSession.train(
            recording,
            TrainingOptions.DEFAULT.withMethod(method.id()).withDisturbances(List.of(recording)));
    assertThat(trained.validation().trials()).isEqualTo(8);
    Evaluation unseen = SyntheticSession.evaluate(trained, session.record(2, 2, 8), false);
    assertThat(unseen.undecided()).isZero();
    // The session holds rhythms only, in which the methods for slow potentials can find nothing.
    if (!method.cued()) {
      assertThat(unseen.confusion().accuracy()).isGreaterThanOrEqualTo(0.75);
    }
  }

  @Test
  void shouldTrainAt16Kilohertz() {
    SyntheticSession session = SyntheticSession.imagery(List.of("C3", "C4"), 16_000, 0.2);
    TrainingResult trained =
        SyntheticSession.train(session.record(1, 2, 4), TrainingOptions.DEFAULT);

    assertThat(trained.model().workingRate()).isEqualTo(125);
    assertThat(SyntheticSession.error(trained, session.record(2, 2, 4))).isLessThan(0.25);
  }

  @Test
  void shouldTrainOn512ChannelsWithoutNames() {
    ArrayRecording small = SESSION.record(1, 2, 8);
    SplittableRandom random = new SplittableRandom(1);
    double[] values = new double[(int) small.samples() * 512];
    Arrays.setAll(values, i -> small.values()[i / 512 * 8 + i % 8] + random.nextGaussian());
    List<Channel> channels =
        IntStream.range(0, 512).mapToObj(c -> Channel.eeg(Channel.unnamed(c))).toList();
    Recording wide = new ArrayRecording("wide", 100, channels, values, small.markers(), List.of());
    assertThat(
            SyntheticSession.train(wide, TrainingOptions.DEFAULT.withMethod("riemann"))
                .validation()
                .aboveChance())
        .isTrue();
  }

  @Test
  void shouldBlendAsWellWhenManyTrialsAreThinnedOut() {
    SyntheticSession session = SyntheticSession.imagery(SyntheticSession.EIGHT, 100, 0.6);
    TrainingResult trained =
        SyntheticSession.train(session.record(1, 2, 90), TrainingOptions.DEFAULT);
    assertThat(1 - SyntheticSession.error(trained, session.record(2, 2, 90)))
        .isGreaterThan(0.85)
        .isBetween(trained.validation().low(), trained.validation().high());
  }

  @Test
  void shouldShowEachClassesPatternOverTheOtherHandsArea() {
    TrainingResult trained =
        SyntheticSession.train(SESSION.record(1, 2, 15), TrainingOptions.DEFAULT.withMethod("csp"));
    assertThat(trained.components()).hasSize(6);
    for (Component component : List.of(trained.components().get(0), trained.components().get(3))) {
      assertThat(SyntheticSession.EIGHT.get(Matrices.largest(component.pattern())))
          .endsWith(component.favours() == 0 ? "3" : "4");
      assertThat(Matrices.dot(component.filter(), component.pattern())).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void shouldRecoverByAdaptationFromAnElectrodeWhoseGainHasChanged() {
    SyntheticSession session = SyntheticSession.imagery(SyntheticSession.EIGHT, 100, 0.55);
    TrainingResult trained =
        SyntheticSession.train(session.record(1, 2, 20), TrainingOptions.DEFAULT);
    ArrayRecording nextDay = session.record(2, 2, 40);
    Arrays.setAll(
        nextDay.values(),
        i -> nextDay.values()[i] * (SyntheticSession.EIGHT.get(i % 8).endsWith("3") ? 1.8 : 1));
    double fixed = SyntheticSession.evaluate(trained, nextDay, false).confusion().accuracy();
    assertThat(SyntheticSession.evaluate(trained, nextDay, true).confusion().accuracy())
        .isGreaterThan(Math.max(0.8, fixed + 0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "csp"})
  void shouldNotAdaptAwayFiveMinutesOfOneIntent(String method) {
    TrainingResult trained =
        SyntheticSession.train(
            SESSION.record(1, 2, 20), TrainingOptions.DEFAULT.withMethod(method));
    ArrayRecording onlyLeft = SESSION.record(2, 1, 60);
    Recording lastMinute =
        SyntheticSession.withMarkers(onlyLeft, onlyLeft.markers().subList(48, 60));
    assertThat(SyntheticSession.evaluate(trained, lastMinute, true).windowAccuracy())
        .isGreaterThan(0.75);
  }

  @Test
  void shouldGiveTheSameModelOnAnyNumberOfThreadsAndReportSteadyProgress() {
    List<Recording> recordings = List.of(SESSION.record(1, 2, 8));
    List<Double> shares = new ArrayList<>();
    Model shared =
        Calibration.train(
                recordings,
                TrainingOptions.DEFAULT.withThreads(3),
                (step, share) -> shares.add(share))
            .model();
    Model alone =
        Calibration.train(recordings, TrainingOptions.DEFAULT.withThreads(1), Progress.NONE)
            .model();
    assertThat(shared).usingRecursiveComparison().isEqualTo(alone);
    assertThat(shares).isSorted().endsWith(1.0).hasSizeGreaterThan(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Reading", "Training"})
  void shouldStopWhenItsThreadIsInterrupted(String during) {
    Thread caller = Thread.currentThread();
    AtomicBoolean asked = new AtomicBoolean();
    Progress interrupting =
        (step, share) -> {
          if (step.startsWith(during) && !asked.getAndSet(true)) {
            caller.interrupt();
          }
        };
    assertThatThrownBy(
            () ->
                Calibration.train(
                    List.of(SESSION.record(1, 2, 8)), TrainingOptions.DEFAULT, interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    Await.until(
        "its threads end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().equals("rolandic-training")));
  }

  @Test
  void shouldStateTheIntervalTheChanceBoundAndKappaAsTheTextbooksDo() {
    Confusion confusion = new Confusion(new int[][] {{16, 4}, {6, 14}});
    assertThat(confusion.low()).isCloseTo(0.5981, within(1e-4));
    assertThat(confusion.high()).isCloseTo(0.8581, within(1e-4));
    assertThat(confusion.chanceBound()).isEqualTo(25 / 40.0);
    assertThat(confusion.kappa()).isEqualTo(0.5);
    assertThat(new Confusion(new int[][] {{36, 0}, {4, 0}}).chanceBound()).isGreaterThan(0.9);
  }
}
