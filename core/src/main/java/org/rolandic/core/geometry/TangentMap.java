package org.rolandic.core.geometry;

import java.util.Arrays;

/**
 * Maps covariances into the tangent space at the identity: the lower triangle of the matrix
 * logarithm, row after row, scaled so that lengths are Riemannian distances. One thread may use it.
 */
public final class TangentMap {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final SymmetricEigen eigen;
  private final double[][] logarithm;

  public TangentMap(int size) {
    eigen = new SymmetricEigen(size);
    logarithm = new double[size][size];
  }

  /** How many coordinates a covariance of so many signals has. */
  public static int dimensions(int size) {
    return size * (size + 1) / 2;
  }

  /** Writes the coordinates from {@code offset} on. The covariance is used up as working space. */
  public void map(double[][] covariance, double[] out, int offset) {
    eigen.solve(covariance);
    for (double[] row : logarithm) {
      Arrays.fill(row, 0);
    }
    for (int k = 0; k < logarithm.length; k++) {
      double log = Math.log(Math.max(eigen.values()[k], Double.MIN_NORMAL));
      double[] vector = eigen.vectors()[k];
      for (int i = 0; i < vector.length; i++) {
        Vectors.add(logarithm[i], log * vector[i], vector, 0, i + 1);
      }
    }
    int next = offset;
    for (int i = 0; i < logarithm.length; i++) {
      for (int j = 0; j <= i; j++) {
        out[next++] = logarithm[i][j] * (i == j ? 1 : ROOT_TWO);
      }
    }
  }

  /** The symmetric matrix that has those coordinates. */
  public static double[][] matrix(double[] coordinates) {
    int size = (int) Math.sqrt(2.0 * coordinates.length);
    double[][] matrix = new double[size][size];
    int next = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = coordinates[next++] / (i == j ? 1 : ROOT_TWO);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
