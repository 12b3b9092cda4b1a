package org.rolandic.core.decoder;

import java.util.Arrays;

/**
 * Subtracts a running mean from a member's scores. That assumes that the classes balance out, so
 * the shift is limited: a long wish to go left is not adapted away.
 */
final class BiasAdaptation {
  private static final double TIME_CONSTANT = 120;

  /** The calibration counts as this many seconds of balanced scores, so that the start is brisk. */
  private static final double PRIOR_SECONDS = 20;

  private final double[] mean;
  private final double limit;
  private double seconds;

  BiasAdaptation(int classes, double limit) {
    mean = new double[classes];
    this.limit = limit;
  }

  /**
   * Corrects {@code scores} in place, and learns from them as standing for {@code elapsed} seconds.
   */
  void apply(double[] scores, double elapsed) {
    seconds += elapsed;
    double gain = elapsed / Math.min(TIME_CONSTANT, PRIOR_SECONDS + seconds);
    double centre = 0;
    for (double score : scores) {
      centre += score / scores.length;
    }
    for (int k = 0; k < scores.length; k++) {
      double moved = mean[k] + gain * (scores[k] - centre - mean[k]);
      scores[k] -= mean[k];
      mean[k] = Math.max(-limit, Math.min(limit, moved));
    }
  }

  /** The shift in one class's score, as a share of the limit: −1 to 1. */
  double shift(int index) {
    return limit > 0 ? mean[index] / limit : 0;
  }

  void reset() {
    Arrays.fill(mean, 0);
    seconds = 0;
  }
}
