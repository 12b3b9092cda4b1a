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

  /** Takes a value, and returns its square over the mean square; 0 until that is known. */
  double rise(int electrode, double value) {
    double square = value * value;
    double mean = means[electrode];
    boolean known = samples[electrode] >= leastSamples && mean > 0;
    samples[electrode] = Math.min(samples[electrode] + 1, mostSamples);
    double counted = known ? Math.min(square, MAX_COUNTED_RISE * mean) : square;
    means[electrode] += (counted - mean) / samples[electrode];
    return known ? square / mean : 0;
  }

  void reset() {
    Arrays.fill(samples, 0);
  }
}
