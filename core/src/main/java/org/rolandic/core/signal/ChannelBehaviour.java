package org.rolandic.core.signal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells channels that are not EEG by how their values move. */
final class ChannelBehaviour {
  private static final int FEWEST_SAMPLES = 50;

  private ChannelBehaviour() {}

  /**
   * Why the channel cannot be EEG, if it cannot.
   *
   * @param samples [samples × width]
   */
  static Optional<String> objection(double[] samples, int width, int channel) {
    double[] values =
        IntStream.range(0, samples.length / width)
            .mapToDouble(i -> samples[i * width + channel])
            .filter(Double::isFinite)
            .toArray();
    if (samples.length / width < FEWEST_SAMPLES) {
      return Optional.empty();
    }
    if (values.length < 2) {
      return Optional.of("holds no numbers");
    }
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < values.length; i++) {
      rises += values[i] > values[i - 1] ? 1 : 0;
      falls += values[i] < values[i - 1] ? 1 : 0;
    }
    if (rises + falls == 0) {
      return Optional.of("is flat");
    }
    // EEG turns round dozens of times a second; a counter falls only when it wraps.
    if (falls * 8 < rises && (falls == 0 || steadySteps(values))) {
      return Optional.of("is a counter or a clock");
    }
    if ((rises + falls) * 20 < values.length && Arrays.stream(values).distinct().count() <= 32) {
      return Optional.of("is a trigger or a flag");
    }
    return Optional.empty();
  }

  /** Tells a counter from an electrode that drifts upward faster than its EEG moves. */
  private static boolean steadySteps(double[] values) {
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return steps[steps.length * 3 / 4] < 1.05 * steps[steps.length / 4];
  }
}
