package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Solves symmetric positive definite systems, in place. Only lower triangles are read. */
@API(status = INTERNAL)
public final class Cholesky {
  private Cholesky() {}

  /** Replaces A by L, with L·Lᵀ = A. */
  public static void factor(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      factorRow(matrix, i);
    }
  }

  /**
   * Does so for one row, after those above it. A pivot that rounding has spoilt is kept above 0.
   */
  public static void factorRow(double[][] matrix, int i) {
    double[] row = matrix[i];
    forward(matrix, row, i);
    double pivot = row[i] - Vectors.dot(row, row, 0, i);
    row[i] = Math.sqrt(Math.max(pivot, 1e-12 * Math.abs(row[i]) + Double.MIN_NORMAL));
  }

  /** Replaces b by A⁻¹·b, given the factor of A. */
  public static void solve(double[][] factor, double[] values) {
    forward(factor, values, factor.length);
    backward(factor, values);
  }

  /** Replaces the first {@code count} values by L⁻¹ of them. */
  public static void forward(double[][] factor, double[] values, int count) {
    for (int j = 0; j < count; j++) {
      values[j] = (values[j] - Vectors.dot(values, factor[j], 0, j)) / factor[j][j];
    }
  }

  /** Replaces the values by L⁻ᵀ of them. */
  public static void backward(double[][] factor, double[] values) {
    for (int i = factor.length - 1; i >= 0; i--) {
      values[i] /= factor[i][i];
      Vectors.add(values, -values[i], factor[i], 0, i);
    }
  }
}
