package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Maps covariances into the tangent space at the identity: the lower triangle of the matrix
 * logarithm, row after row, scaled so that lengths are Riemannian distances. One thread may use it.
 */
@API(status = INTERNAL)
public final class TangentMap {
  private static final double ROOT_TWO = Math.sqrt(2);

  private final SymmetricEigen eigen;
  private final double[] logs;
  private final double[][] components;
  private final double[] weighted;
  private final double[] row;

  public TangentMap(int size) {
    eigen = new SymmetricEigen(size);
    logs = new double[size];
    components = new double[size][size];
    weighted = new double[size];
    row = new double[size];
  }

  /** How many coordinates a covariance of so many signals has. */
  public static int dimensions(int size) {
    return size * (size + 1) / 2;
  }

  /** Writes the coordinates from {@code offset} on. The covariance is used up as working space. */
  public void map(double[][] covariance, double[] out, int offset) {
    eigen.solve(covariance);
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.log(Math.max(eigen.values()[k], Double.MIN_NORMAL));
      double[] vector = eigen.vectors()[k];
      for (int i = 0; i < vector.length; i++) {
        components[i][k] = vector[i];
      }
    }
    int next = offset;
    for (int i = 0; i < logs.length; i++) {
      for (int k = 0; k < logs.length; k++) {
        weighted[k] = logs[k] * components[i][k];
      }
      Vectors.apply(components, i + 1, weighted, row);
      for (int j = 0; j <= i; j++) {
        out[next++] = row[j] * (i == j ? 1 : ROOT_TWO);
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
