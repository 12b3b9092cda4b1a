package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Beamformers w = (R + loading)⁻¹·a, each of which passes a source's pattern a and the least of all
 * else in the covariance R. One thread may use it.
 */
@API(status = INTERNAL)
public final class MinimumVarianceBeams {
  /** This share of the mean variance is added to each signal's, for errors in the head model. */
  private static final double LOADING = 0.03;

  /** The common mode counts as noise of so many mean variances, which takes the reference out. */
  private static final double COMMON_MODE_NOISE = 100;

  private final double[][] patterns;
  private final double[] commonMode;
  private final double[][] factor;
  private final double[][] filters;

  /**
   * Prepares for some sources.
   *
   * @param patterns [sources][signals]
   * @param commonMode [signals], of length 1 at most
   */
  public MinimumVarianceBeams(double[][] patterns, double[] commonMode) {
    this.patterns = patterns;
    this.commonMode = commonMode;
    factor = new double[commonMode.length][commonMode.length];
    filters = new double[patterns.length][commonMode.length];
  }

  /** The filters, [sources][signals], in an array that the next call overwrites. */
  public double[][] fit(double[][] covariance) {
    double variance = Math.max(Vectors.trace(covariance) / factor.length, Double.MIN_NORMAL);
    for (int i = 0; i < factor.length; i++) {
      for (int j = 0; j <= i; j++) {
        factor[i][j] =
            covariance[i][j] / variance + COMMON_MODE_NOISE * commonMode[i] * commonMode[j];
      }
      factor[i][i] += LOADING;
    }
    Cholesky.factor(factor);
    for (int s = 0; s < filters.length; s++) {
      System.arraycopy(patterns[s], 0, filters[s], 0, factor.length);
      Cholesky.solve(factor, filters[s]);
    }
    return filters;
  }
}
