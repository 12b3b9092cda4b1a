package org.rolandic.core.repair;

import java.util.Arrays;

/** Compares each electrode's newest squared value with its running mean. */
final class RiseMeter {
  private static final double MEAN_SECONDS = 10;
  private static final double LEAST_SECONDS = 0.5;

  /** No square counts for more than this many means, so artifacts raise the mean only slowly. */
  private static final double MAX_COUNTED_RISE = 5;

  private final double[] means;
  private final int[] samples;
  private final int leastSamples;
  private final int mostSamples;

  RiseMeter(int electrodes, double rate) {
    means = new double[electrodes];
    samples = new int[electrodes];
    leastSamples = (int) (LEAST_SECONDS * rate);
    mostSamples = (int) Math.ceil(MEAN_SECONDS * rate);
  }

  /** The value's square over the mean square; 0 until that is known. */
  double rise(int electrode, double value) {
    return isKnown(electrode) ? value * value / means[electrode] : 0;
  }

  /** Adds the value to the mean square. */
  void learn(int electrode, double value) {
    double most = isKnown(electrode) ? MAX_COUNTED_RISE * means[electrode] : Double.MAX_VALUE;
    samples[electrode] = Math.min(samples[electrode] + 1, mostSamples);
    means[electrode] += (Math.min(value * value, most) - means[electrode]) / samples[electrode];
  }

  void reset() {
    Arrays.fill(samples, 0);
  }

  private boolean isKnown(int electrode) {
    return samples[electrode] >= leastSamples && means[electrode] > 0;
  }
}
