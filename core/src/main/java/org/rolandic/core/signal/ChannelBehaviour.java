package org.rolandic.core.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells channels that are not EEG by how their values move. */
final class ChannelBehaviour {
  private static final int MIN_SAMPLES = 50;

  /** In µV or any finer unit EEG varies by more than this; an acceleration in g by far less. */
  private static final double MAX_SENSOR_DEVIATION = 0.5;

  /** EEG in volts varies by less than this. */
  private static final double MIN_SENSOR_DEVIATION = 2e-4;

  private static final double MIN_EEG_DEVIATION = 2;
  private static final double MIN_EEG_TO_SENSOR_RATIO = 20;

  private ChannelBehaviour() {}

  /**
   * By index, why each channel that cannot be EEG cannot.
   *
   * @param samples [samples × channels]
   * @param skipped the channels that are already left out
   */
  static Map<Integer, String> exclusions(
      List<Channel> channels, double[] samples, Set<Integer> skipped) {
    int width = channels.size();
    Map<Integer, String> reasons = new TreeMap<>();
    Map<Integer, Double> deviations = new TreeMap<>();
    for (int c = 0; c < width && samples.length / width >= MIN_SAMPLES; c++) {
      int channel = c;
      if (!skipped.contains(c)) {
        exclusionReason(samples, width, c)
            .ifPresentOrElse(
                reason -> reasons.put(channel, reason),
                () -> deviations.put(channel, deviation(samples, width, channel)));
      }
    }
    double[] sorted = deviations.values().stream().mapToDouble(d -> d).sorted().toArray();
    // The upper quartile, since a headset may have more motion sensors than electrodes.
    double typical = sorted.length == 0 ? 0 : sorted[sorted.length * 3 / 4];
    double limit = Math.min(MAX_SENSOR_DEVIATION, typical / MIN_EEG_TO_SENSOR_RATIO);
    deviations.forEach(
        (c, deviation) -> {
          if (typical > MIN_EEG_DEVIATION
              && deviation < limit
              && isUndeclared(channels.get(c))
              && deviation > MIN_SENSOR_DEVIATION) {
            reasons.put(c, "varies too little for EEG, like a motion sensor");
          }
        });
    return reasons;
  }

  private static boolean isUndeclared(Channel channel) {
    return channel.type().isEmpty() && !channel.unit().equals(Units.MICROVOLTS);
  }

  private static double deviation(double[] samples, int width, int channel) {
    double mean = 0;
    double squares = 0;
    int count = 0;
    for (int i = channel; i < samples.length; i += width) {
      if (Double.isFinite(samples[i])) {
        double difference = samples[i] - mean;
        mean += difference / ++count;
        squares += difference * (samples[i] - mean);
      }
    }
    return Math.sqrt(squares / count);
  }

  private static Optional<String> exclusionReason(double[] samples, int width, int channel) {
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
