package org.rolandic.core.electrode;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.repair.MonitoredBand;

/**
 * Finds, with no model and no positions, the electrodes that carry noise of their own. EEG spreads
 * over the scalp, so a sound electrode is much like some other one.
 */
@API(status = INTERNAL)
public final class NeighbourFit {
  /** A bad electrode's unexplained power is this many times the median electrode's. */
  private static final double UNEXPLAINED_RATIO = 9;

  /** It is also this share of its own power, or more. */
  private static final double UNEXPLAINED_SHARE = 0.35;

  private static final int FEWEST_CHANNELS = 3;
  private static final double SETTLING_SECONDS = 0.25;

  /** The monitored band is compared at no less than this rate. */
  private static final double COMPARISON_HZ = 62.5;

  private NeighbourFit() {}

  /**
   * Those of the channels that the most similar other one does not explain.
   *
   * @param signal gives a second or more of a channel, the same stretch of each
   */
  public static Set<Integer> misfits(
      List<Integer> channels, IntFunction<double[]> signal, double rate) {
    double[][] waves =
        channels.stream().map(c -> bandPassed(signal.apply(c), rate)).toArray(double[][]::new);
    double[] power = Arrays.stream(waves).mapToDouble(wave -> Vectors.dot(wave, wave)).toArray();
    int[] alive =
        IntStream.range(0, power.length)
            .filter(c -> power[c] > 1e-30 && Double.isFinite(power[c]))
            .toArray();
    if (alive.length < FEWEST_CHANNELS) {
      return Set.of();
    }
    double[] unexplained = power.clone();
    for (int i = 0; i < alive.length; i++) {
      for (int j = 0; j < i; j++) {
        int a = alive[i];
        int b = alive[j];
        double product = Vectors.dot(waves[a], waves[b]);
        double share = 1 - product / power[a] * product / power[b];
        unexplained[a] = Math.min(unexplained[a], share * power[a]);
        unexplained[b] = Math.min(unexplained[b], share * power[b]);
      }
    }
    double median =
        ChannelLevels.lowerMedian(Arrays.stream(alive).mapToDouble(c -> unexplained[c]).toArray());
    return Arrays.stream(alive)
        .filter(
            c ->
                unexplained[c] > Math.max(UNEXPLAINED_RATIO * median, UNEXPLAINED_SHARE * power[c]))
        .mapToObj(channels::get)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static double[] bandPassed(double[] values, double rate) {
    SosFilter bandPass = MonitoredBand.bandPass(rate, 1);
    int skipped = (int) (SETTLING_SECONDS * rate);
    int stride = (int) Math.max(1, rate / COMPARISON_HZ);
    double[] wave = new double[Math.max(0, values.length - skipped) / stride + 1];
    double[] sample = new double[1];
    for (int t = 0; t < values.length; t++) {
      sample[0] = values[t] - values[0];
      bandPass.apply(sample);
      wave[Math.max(0, t - skipped) / stride] = sample[0];
    }
    return wave;
  }
}
