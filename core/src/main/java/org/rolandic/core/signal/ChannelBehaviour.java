package org.rolandic.core.signal;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells channels that are not EEG by how their values move. */
final class ChannelBehaviour {
  private static final int MIN_SAMPLES = 50;

  private ChannelBehaviour() {}

  /**
   * Why the channel cannot be EEG, if it cannot.
   *
   * @param samples [samples × width]
   */
  static Optional<String> exclusionReason(double[] samples, int width, int channel) {
    if (samples.length / width < MIN_SAMPLES) {
      return Optional.empty();
    }
    // A live console asks this of every channel each second, so EEG passes without being copied.
    int numbers = 0;
    int rises = 0;
    int falls = 0;
    double previous = Double.NaN;
    for (int i = channel; i < samples.length; i += width) {
      if (Double.isFinite(samples[i])) {
        numbers++;
        rises += samples[i] > previous ? 1 : 0;
        falls += samples[i] < previous ? 1 : 0;
        previous = samples[i];
      }
    }
    if (numbers < 2) {
      return Optional.of("holds no numbers");
    }
    if (rises + falls == 0) {
      return Optional.of("is flat");
    }
    // EEG turns round dozens of times a second; a counter falls only when it wraps.
    if (falls * 8 < rises
        && (falls == 0 || steadySteps(numbers(samples, width, channel).toArray()))) {
      return Optional.of("is a counter or a clock");
    }
    if ((rises + falls) * 20 < numbers
        && numbers(samples, width, channel).distinct().count() <= 32) {
      return Optional.of("is a trigger or a flag");
    }
    return Optional.empty();
  }

  private static DoubleStream numbers(double[] samples, int width, int channel) {
    return IntStream.range(0, samples.length / width)
        .mapToDouble(i -> samples[i * width + channel])
        .filter(Double::isFinite);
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
