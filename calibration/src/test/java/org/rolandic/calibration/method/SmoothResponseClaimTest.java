package org.rolandic.calibration.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.SyntheticSession;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;

/**
 * The white-noise experiment of the smooth-response paper's Table 5: two smooth signals of 150
 * samples, mixed into 25 channels by weights from −1 to 1; 200 trials to train on and 1000 to test.
 * Each channel also sits on an offset, as an amplifier's does.
 */
class SmoothResponseClaimTest {
  private static final int LENGTH = 150;
  private static final int PERIOD = 160;
  private static final int CHANNELS = 25;
  private static final double[] MIXING = new Random(1).doubles(CHANNELS, -1, 1).toArray();
  private static final double[][] SIGNALS = {signal(0), signal(0.35)};
  private static final TrainingOptions AS_IN_THE_PAPER =
      TrainingOptions.DEFAULT
          .withInterval(new Interval(0, 1.5))
          .withParameters(Map.of("form", "paper"));
  private static final Map<String, String> NO_FIR = Map.of("form", "paper", "fir", "0");

  @ParameterizedTest
  @ValueSource(doubles = {-10, -15, -20})
  void shouldComeWithinFivePointsOfTheBound(double snr) {
    ArrayRecording training = record(2, 200, snr);
    ArrayRecording test = record(3, 1000, snr);
    double bound = boundError(training, test);
    for (String method : List.of("evd", "tv")) {
      TrainingResult trained =
          SyntheticSession.train(
              training, AS_IN_THE_PAPER.withMethod(method).withParameters(NO_FIR));
      assertThat(SyntheticSession.error(trained, test)).as(method).isCloseTo(bound, within(0.05));
      double[] filter = trained.components().get(0).filter();
      assertThat(
              Math.abs(Matrices.dot(filter, MIXING))
                  / Matrices.norm(filter)
                  / Matrices.norm(MIXING))
          .isGreaterThan(0.85);
    }
  }

  @Test
  void shouldLowerTheErrorAtMinus20DecibelsWithTheLearntFir() {
    ArrayRecording training = record(2, 200, -20);
    ArrayRecording test = record(3, 1000, -20);
    TrainingOptions tv = AS_IN_THE_PAPER.withMethod("tv");
    TrainingResult learnt = SyntheticSession.train(training, tv);
    double without =
        SyntheticSession.error(SyntheticSession.train(training, tv.withParameters(NO_FIR)), test);
    assertThat(without).isBetween(0.1, 0.3);
    assertThat(SyntheticSession.error(learnt, test)).isLessThan(without - 0.02);
    assertThat(learnt.components().get(0).courses()).hasDimensions(2, LENGTH);
  }

  /** Steps between samples hardly show a slow wave, so the paper's filter lets it through. */
  @ParameterizedTest
  @ValueSource(strings = {"evd", "tv"})
  void shouldCancelSlowBackgroundActivityThatThePapersFormPasses(String method) {
    ArrayRecording training = withSlowBackground(record(2, 120, -10), 4);
    ArrayRecording test = withSlowBackground(record(3, 200, -10), 5);
    TrainingOptions options = AS_IN_THE_PAPER.withMethod(method).withRejection(false);
    assertThat(
            SyntheticSession.error(
                SyntheticSession.train(training, options.withParameters(NO_FIR)), test))
        .isGreaterThan(0.15);
    assertThat(
            SyntheticSession.error(
                SyntheticSession.train(training, options.withParameters(Map.of())), test))
        .isLessThan(0.05);
  }

  @Test
  void shouldDecideFromAnIntervalBeforeTheMarker() {
    UnaryOperator<ArrayRecording> pressedAfter =
        r ->
            SyntheticSession.withMarkers(
                r, r.markers().stream().map(m -> new Marker(m.sample() + 155, m.text())).toList());
    TrainingResult trained =
        SyntheticSession.train(
            pressedAfter.apply(record(2, 60, -10)),
            TrainingOptions.DEFAULT.withMethod("evd").withInterval(new Interval(-1.55, -0.05)));
    assertThat(SyntheticSession.error(trained, pressedAfter.apply(record(3, 100, -10))))
        .isLessThan(0.05);
  }

  /** Adds a wave of 1.7 Hz, with a new phase in each trial, to the first half of the channels. */
  private static ArrayRecording withSlowBackground(ArrayRecording recording, long seed) {
    double[] phases =
        new Random(seed).doubles(recording.samples() / PERIOD, 0, 2 * Math.PI).toArray();
    for (int t = 0; t < recording.samples(); t++) {
      double wave = 3 * Math.sin(5 * Math.PI * t / LENGTH + phases[t / PERIOD]);
      for (int c = 0; c < CHANNELS / 2; c++) {
        recording.values()[t * CHANNELS + c] += wave * MIXING[c];
      }
    }
    return recording;
  }

  /** The nearest mean behind w = R⁻¹a, which for white noise is a itself. */
  private static double boundError(ArrayRecording training, ArrayRecording test) {
    double[][] means = new double[2][LENGTH];
    training.markers().forEach(cue -> Matrices.add(means[label(cue)], 0.01, course(training, cue)));
    return test.markers().stream()
        .mapToInt(
            cue -> {
              double[] course = course(test, cue);
              double toOwn = Matrices.norm(Matrices.minus(course, means[label(cue)]));
              return toOwn < Matrices.norm(Matrices.minus(course, means[1 - label(cue)])) ? 0 : 1;
            })
        .average()
        .orElseThrow();
  }

  private static double[] course(ArrayRecording recording, Marker cue) {
    return IntStream.range((int) cue.sample(), (int) cue.sample() + LENGTH)
        .mapToDouble(
            t ->
                Matrices.dot(
                    MIXING,
                    Arrays.copyOfRange(recording.values(), t * CHANNELS, (t + 1) * CHANNELS)))
        .toArray();
  }

  private static int label(Marker cue) {
    return cue.text().equals(GrazCode.LEFT.text()) ? 0 : 1;
  }

  /** Two and a half waves under a bump, with a mean square of 1. */
  private static double[] signal(double phase) {
    double[] wave =
        IntStream.range(0, LENGTH)
            .mapToDouble(
                t -> Math.sin(Math.PI * t / LENGTH) * Math.sin(5 * Math.PI * t / LENGTH + phase))
            .toArray();
    return Matrices.scaled(wave, Math.sqrt(LENGTH) / Matrices.norm(wave));
  }

  /** The signal-to-noise ratio, in dB, holds at a sensor whose weight is 0.5. */
  private static ArrayRecording record(long seed, int trials, double snr) {
    SplittableRandom random = new SplittableRandom(seed);
    double noise = 0.5 * Math.pow(10, -snr / 20);
    double[] values = new double[(trials + 2) * PERIOD * CHANNELS];
    Arrays.setAll(values, i -> 1000.0 * (i % CHANNELS) + noise * random.nextGaussian());
    List<Marker> markers = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      int cue = (trial + 1) * PERIOD;
      markers.add(new Marker(cue, GrazCode.CUES.get(trial % 2).text()));
      for (int i = 0; i < LENGTH * CHANNELS; i++) {
        values[cue * CHANNELS + i] += SIGNALS[trial % 2][i / CHANNELS] * MIXING[i % CHANNELS];
      }
    }
    List<Channel> channels =
        IntStream.range(0, CHANNELS).mapToObj(c -> Channel.eeg(Channel.unnamed(c))).toList();
    return new ArrayRecording("white noise", 100, channels, values, markers, List.of());
  }
}
