package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * The filters R^−½. Of all that whiten R they change the signals least, so a signal keeps its
 * meaning from one R to the next. One thread may use it.
 */
@API(status = INTERNAL)
public final class SymmetricWhitening {
  /** Directions with less than this share of the mean variance hold the amplifier's noise. */
  private static final double LOADING = 0.01;

  private final SymmetricEigen eigen;
  private final double[][] filters;

  public SymmetricWhitening(int size) {
    eigen = new SymmetricEigen(size);
    filters = new double[size][size];
  }

  /** The filters, [size][size], in an array that the next call overwrites. */
  public double[][] fit(double[][] covariance) {
    int size = filters.length;
    double loading = LOADING * Vectors.trace(covariance) / size + Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      System.arraycopy(covariance[i], 0, filters[i], 0, size);
    }
    eigen.solve(filters);
    for (double[] row : filters) {
      Arrays.fill(row, 0);
    }
    for (int k = 0; k < size; k++) {
      double gain = 1 / Math.sqrt(Math.max(0, eigen.values()[k]) + loading);
      double[] axis = eigen.vectors()[k];
      for (int i = 0; i < size; i++) {
        Vectors.add(filters[i], gain * axis[i], axis, 0, size);
      }
    }
    return filters;
  }
}
