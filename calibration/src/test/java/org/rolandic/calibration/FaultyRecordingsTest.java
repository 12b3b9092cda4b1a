package org.rolandic.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.method.Method;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

class FaultyRecordingsTest {
  private static final int RATE = 100;
  private static final int C3 = SyntheticSession.EIGHT.indexOf("C3");
  private static final SyntheticSession SCENE =
      SyntheticSession.imagery(SyntheticSession.EIGHT, RATE, 0.55);
  private static final ArrayRecording TRAINING = SCENE.record(1, 2, 20);
  private static final ArrayRecording TEST = SCENE.record(2, 2, 40);
  private static final TrainingOptions CSP = TrainingOptions.DEFAULT.withMethod("csp");

  /** Gives a new channel's value, or changes the others, for one sample. */
  private interface Fault {
    double at(int sample, double[] values);
  }

  @ParameterizedTest
  @EnumSource(
      value = Method.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"EVD", "TV"})
  void shouldTrainAsAccuratelyWithAnAverageReferenceAndADuplicatedChannel(Method method) {
    Fault fault =
        (t, values) -> {
          double mean = Arrays.stream(values).average().orElseThrow();
          Arrays.setAll(values, c -> values[c] - mean);
          return values[0];
        };
    ArrayRecording rest = SCENE.record(3, 2, 0);
    TrainingOptions options = TrainingOptions.DEFAULT.withMethod(method.id());
    double clean =
        SyntheticSession.error(
            SyntheticSession.train(TRAINING, options.withDisturbances(List.of(rest))), TEST);
    TrainingResult trained =
        SyntheticSession.train(
            with(TRAINING, fault), options.withDisturbances(List.of(with(rest, fault))));
    assertThat(clean).isLessThan(0.25);
    // In trials, as shares that are 0.05 apart need not be so in floating point.
    long moreErrors =
        Math.round(
            TEST.markers().size() * (SyntheticSession.error(trained, with(TEST, fault)) - clean));
    assertThat(moreErrors).isLessThanOrEqualTo(TEST.markers().size() / 20);
  }

  static Stream<Arguments> badChannels() {
    Random random = new Random(1);
    return Stream.of(
        Arguments.of("is flat", (Fault) (t, values) -> 0),
        Arguments.of("is a counter", (Fault) (t, values) -> t % 256),
        Arguments.of("is a trigger", (Fault) (t, values) -> t % 500 < 20 ? 5 : 0),
        Arguments.of(
            "flat or saturated during", (Fault) (t, values) -> t < 6000 ? values[0] : 187_500),
        Arguments.of("not numbers", (Fault) (t, values) -> t % 400 == 0 ? Double.NaN : values[0]),
        Arguments.of("times as noisy", (Fault) (t, values) -> 200 * random.nextGaussian()),
        Arguments.of(
            "artifacts in many",
            (Fault) (t, values) -> (t % 1500 / 100 == 4 ? 200 : 5) * random.nextGaussian()));
  }

  @ParameterizedTest
  @MethodSource("badChannels")
  void shouldLeaveOutAChannelThatIsNoEegAndSayWhy(String reason, Fault fault) {
    TrainingResult trained = SyntheticSession.train(with(TRAINING, fault), CSP);
    assertThat(trained.channelsLeftOut()).containsOnlyKeys("E9");
    assertThat(trained.notes().get(0)).contains("E9", reason);
    assertThat(SyntheticSession.control(trained, TEST))
        .containsExactly(
            SyntheticSession.control(SyntheticSession.train(TRAINING, CSP), TEST), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "NaN,true,not numbers",
    "NaN,false,not numbers",
    "2000,true,has an artifact",
    "2000,false,"
  })
  void shouldLeaveOutASpoiltTrialAndSayWhy(double value, boolean rejection, String reason) {
    int cue = (int) TRAINING.markers().get(7).sample();
    ArrayRecording spoilt = scaled(TRAINING, 1);
    IntStream.range(cue + 200, cue + 212).forEach(t -> spoilt.values()[8 * t + 2] = value);
    TrainingResult trained = SyntheticSession.train(spoilt, CSP.withRejection(rejection));
    assertThat(trained.validation().trials()).isEqualTo(reason == null ? 40 : 39);
    if (reason != null) {
      assertThat(trained.trials().get(7).leftOut()).contains(reason);
      assertThat(trained.notes()).anyMatch(note -> note.startsWith("Left out 1 of 40 trials"));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void shouldDecideAlikeInVolts(Method method) {
    ArrayRecording brief = SCENE.record(1, 2, 6);
    Function<ArrayRecording, double[]> decisions =
        r ->
            SyntheticSession.control(
                SyntheticSession.train(
                    r,
                    TrainingOptions.DEFAULT.withMethod(method.id()).withDisturbances(List.of(r))),
                r);
    assertThat(decisions.apply(scaled(brief, 1e-6)))
        .containsExactly(decisions.apply(brief), within(1e-3));
  }

  @Test
  void shouldMatchFurtherRecordingsChannelsByName() {
    List<Channel> reversed =
        new ArrayList<>(
            TEST.channels().stream().map(c -> c.withLabel("EEG " + c.label() + "-REF")).toList());
    Collections.reverse(reversed);
    double[] values =
        IntStream.range(0, TEST.values().length).mapToDouble(i -> TEST.values()[i ^ 7]).toArray();
    Recording other =
        new ArrayRecording("other", RATE, reversed, values, TEST.markers(), List.of());
    TrainingResult expected = train(TRAINING, TEST);
    assertThat(train(TRAINING, other).model())
        .usingRecursiveComparison()
        .isEqualTo(expected.model());
    assertThat(evaluate(expected, TRAINING, other))
        .usingRecursiveComparison()
        .isEqualTo(evaluate(expected, TRAINING, TEST));
  }

  @Test
  void shouldTakeAmplitudesFromTheTrialsTimeAlone() {
    int gelling = (int) TRAINING.samples() * 2;
    double[] values = new double[8 * gelling + TRAINING.values().length];
    Random random = new Random(2);
    Arrays.setAll(
        values,
        i ->
            TRAINING.values()[i % TRAINING.values().length]
                + (i < 8 * (gelling - 3 * RATE) && i % 8 == C3 ? 2000 * random.nextGaussian() : 0));
    List<Marker> markers =
        TRAINING.markers().stream().map(m -> new Marker(m.sample() + gelling, m.text())).toList();
    TrainingResult trained =
        train(new ArrayRecording("gelled", RATE, TRAINING.channels(), values, markers, List.of()));

    assertThat(trained.model().electrodes().get(C3).typical())
        .isCloseTo(train(TRAINING).model().electrodes().get(C3).typical(), withinPercentage(1));
    assertThat(evaluate(trained, TEST).validShare()).isOne();
  }

  @Test
  void shouldKeepAChannelThatIsRailedOnlyAtTheStart() {
    ArrayRecording railed = scaled(TRAINING, 1);
    IntStream.range(0, 15 * RATE).forEach(t -> railed.values()[8 * t + C3] = 187_500);
    TrainingResult trained = train(railed);

    assertThat(trained.channelsLeftOut()).isEmpty();
    assertThat(trained.validation().trials()).isBetween(35, 39);
    assertThat(evaluate(trained, TEST).validShare()).isOne();
  }

  @Test
  void shouldRefuseRecordingsThatDoNotGoTogether() {
    assertRefused(
        () -> train(TRAINING, scaled(TEST, 1e-6)),
        "scale of session 1",
        "1000000 times",
        "session 2");
    assertRefused(
        () -> train(TRAINING, new SyntheticSession(SyntheticSession.EIGHT, 250).record(5, 2, 2)),
        "250 Hz",
        "100 Hz");
    assertRefused(
        () -> train(TRAINING, new SyntheticSession(List.of("C3", "C4"), RATE).record(5, 2, 2)),
        "session 5",
        "lack Cz");
    assertRefused(() -> train(scaled(TRAINING, 0)), "two EEG channels", "is flat");
  }

  @Test
  void shouldRefuseTooFewTrialsAndListTheMarkers() {
    assertRefused(
        () -> train(SyntheticSession.withMarkers(TRAINING, TRAINING.markers().subList(0, 3))),
        "at least 4",
        "Markers found: 7");
    List<MentalClass> classes =
        List.of(
            new MentalClass("left", List.of("769"), false),
            new MentalClass("feet", List.of("T2"), false));
    assertRefused(
        () -> SyntheticSession.train(TRAINING, CSP.withClasses(classes)),
        "left has 20, feet has 0",
        "769 (20), 770 (20)");
    assertRefused(
        () -> train(SyntheticSession.withMarkers(TRAINING, List.of())), "--class", "no markers");
  }

  @Test
  void shouldCountATrialWithoutAValidWindowAsAnUndecidedTie() {
    Marker right =
        TEST.markers().stream().filter(m -> m.text().equals("770")).findFirst().orElseThrow();
    ArrayRecording broken = SyntheticSession.withMarkers(scaled(TEST, 1), List.of(right));
    Arrays.fill(
        broken.values(), 8 * (int) right.sample(), 8 * (int) (right.sample() + 400), Double.NaN);
    Evaluation evaluation = evaluate(train(TRAINING), broken);
    assertThat(evaluation.undecided()).isOne();
    assertThat(evaluation.validShare()).isZero();
    assertThat(evaluation.confusion().counts()).isEqualTo(new int[][] {{0, 0}, {1, 0}});
  }

  private static void assertRefused(Runnable work, String... words) {
    assertThatThrownBy(work::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  private static TrainingResult train(Recording... recordings) {
    return Calibration.train(List.of(recordings), CSP, Progress.NONE);
  }

  private static Evaluation evaluate(TrainingResult trained, Recording... recordings) {
    return Evaluation.of(
        trained.model(), List.of(recordings), ChannelRequest.AUTOMATIC, DecoderOptions.DEFAULT);
  }

  private static ArrayRecording scaled(ArrayRecording r, double factor) {
    return new ArrayRecording(
        r.name(), RATE, r.channels(), Matrices.scaled(r.values(), factor), r.markers(), r.gaps());
  }

  /** With a ninth channel. */
  private static ArrayRecording with(ArrayRecording r, Fault fault) {
    double[] values = new double[(int) r.samples() * 9];
    for (int t = 0; t < r.samples(); t++) {
      double[] sample = Arrays.copyOfRange(r.values(), 8 * t, 8 * t + 8);
      values[9 * t + 8] = fault.at(t, sample);
      System.arraycopy(sample, 0, values, 9 * t, 8);
    }
    List<Channel> channels =
        Stream.concat(r.channels().stream(), Stream.of(Channel.eeg("E9"))).toList();
    return new ArrayRecording(r.name(), RATE, channels, values, r.markers(), r.gaps());
  }
}
