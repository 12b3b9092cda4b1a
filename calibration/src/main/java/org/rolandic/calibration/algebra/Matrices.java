package org.rolandic.calibration.algebra;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.Vectors;

/** Sums and small products, for which a native call would cost more than the work. */
@API(status = INTERNAL)
public final class Matrices {
  private Matrices() {}

  public static double[][] identity(int size) {
    return withRidge(new double[size][size], 1);
  }

  /** A + ridge·I. */
  public static double[][] withRidge(double[][] matrix, double ridge) {
    double[][] sum = scaled(matrix, 1);
    for (int i = 0; i < sum.length; i++) {
      sum[i][i] += ridge;
    }
    return sum;
  }

  /** The mean of the diagonal: of a covariance, the channels' mean power. */
  public static double meanDiagonal(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).sum() / matrix.length;
  }

  public static double[][] transposed(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /** (A + Aᵀ) / 2. */
  public static double[][] symmetric(double[][] matrix) {
    return mix(0.5, matrix, 0.5, transposed(matrix));
  }

  /** a·A + b·B. */
  public static double[][] mix(double a, double[][] first, double b, double[][] second) {
    double[][] sum = scaled(first, a);
    add(sum, b, second);
    return sum;
  }

  /** Σ weights[i]·matrices[i]. */
  public static double[][] mix(double[] weights, double[][][] matrices) {
    double[][] sum = scaled(matrices[0], weights[0]);
    for (int i = 1; i < matrices.length; i++) {
      add(sum, weights[i], matrices[i]);
    }
    return sum;
  }

  public static double[][] mean(List<double[][]> matrices) {
    double[] weights = new double[matrices.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    return mix(weights, matrices.toArray(double[][][]::new));
  }

  /** The mean of the rows. */
  public static double[] meanRow(double[][] rows) {
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      add(mean, 1.0 / rows.length, row);
    }
    return mean;
  }

  /** The rows of all the matrices, in order. */
  public static double[][] stacked(List<double[][]> matrices) {
    return matrices.stream().flatMap(Arrays::stream).toArray(double[][]::new);
  }

  public static double[][] scaled(double[][] matrix, double factor) {
    return Arrays.stream(matrix).map(row -> scaled(row, factor)).toArray(double[][]::new);
  }

  public static double[] scaled(double[] vector, double factor) {
    double[] result = new double[vector.length];
    add(result, factor, vector);
    return result;
  }

  /** Adds factor·term to {@code sum}, in place. */
  public static void add(double[][] sum, double factor, double[][] term) {
    for (int i = 0; i < sum.length; i++) {
      add(sum[i], factor, term[i]);
    }
  }

  /** Adds factor·term to {@code sum}, in place. */
  public static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  public static double[] minus(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b);
    return difference;
  }

  /** A·x. */
  public static double[] apply(double[][] matrix, double[] vector) {
    double[] result = new double[matrix.length];
    Vectors.apply(matrix, vector, result);
    return result;
  }

  /** wᵀ·C·w: the variance that a filter passes. */
  public static double variance(double[] filter, double[][] covariance) {
    return dot(filter, apply(covariance, filter));
  }

  public static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b);
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** The sum of the squares of all elements. */
  public static double squaredNorm(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, row)).sum();
  }

  /**
   * Ledoit and Wolf's share, from 0 to 1, by which to move a mean of independent scatter matrices
   * towards a multiple of the identity.
   *
   * @param meanSquaredNorm the mean of those matrices' {@link #squaredNorm}
   */
  public static double shrinkage(double[][] mean, double meanSquaredNorm, int count) {
    double uncertainty = (meanSquaredNorm - squaredNorm(mean)) / (count - 1);
    double distance = squaredNorm(withRidge(mean, -meanDiagonal(mean)));
    return uncertainty < distance ? Math.max(0, uncertainty / distance) : 1;
  }

  /** The index of the largest value; of equal ones, the first. */
  public static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .reduce((best, i) -> values[i] > values[best] ? i : best)
        .orElseThrow();
  }

  /** The middle value, or the upper of the two middle ones. */
  public static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
