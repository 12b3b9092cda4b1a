package org.rolandic.calibration.algebra;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.rolandic.calibration.nativecode.Nd4jLibrary;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/**
 * Products and decompositions. This is the only class that touches ND4J, which starts with its
 * first use. Any thread may call it.
 */
@API(status = INTERNAL)
public final class Algebra {
  private static final double LARGEST_RESIDUAL = 1e-9;

  /** A direction with less than this share of the strongest one's variance holds only rounding. */
  private static final double RANK_THRESHOLD = 1e-11;

  static {
    System.setProperty("org.nd4j.log.initialization", "false");
    System.setProperty("org.nd4j.avx.ignore", "true");
    // Every array is closed at once, so JavaCPP need not ask the system for its size at each one.
    System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
    Nd4jLibrary.prepare();
    // Training runs its folds side by side; OpenBLAS's own threads would spin against them.
    Nd4j.factory().blas().setMaxThreads(1);
  }

  private Algebra() {}

  /** A·B. */
  public static double[][] product(double[][] a, double[][] b) {
    return multiply(a, false, b, false);
  }

  /** Aᵀ·B: with samples in the rows, the sums of products of the columns. */
  public static double[][] crossProduct(double[][] a, double[][] b) {
    return multiply(a, true, b, false);
  }

  /** A·Bᵀ: each row of A through the filters in the rows of B. */
  public static double[][] project(double[][] a, double[][] b) {
    return multiply(a, false, b, true);
  }

  /** F·C·Fᵀ: the covariance C as seen through the filters in the rows of F. */
  public static double[][] congruence(double[][] filters, double[][] covariance) {
    return project(product(filters, covariance), filters);
  }

  /** F·C·Fᵀ for each of the matrices C. */
  public static double[][][] congruences(double[][] filters, double[][][] matrices) {
    return Arrays.stream(matrices)
        .map(matrix -> congruence(filters, matrix))
        .toArray(double[][][]::new);
  }

  /** Solves A v = λ v for a symmetric A. The vectors have length 1. */
  public static Eigensystem eigen(double[][] symmetric) {
    int size = symmetric.length;
    double[] values = new double[size];
    double[][] vectors = new double[size][];
    try (INDArray matrix = transposeOf(symmetric);
        INDArray ascending = Nd4j.createUninitialized(DataType.DOUBLE, size)) {
      Nd4j.getBlasWrapper().syev('V', 'L', matrix, ascending);
      double[][] columns = columnsOf(matrix);
      for (int i = 0; i < size; i++) {
        values[i] = ascending.getDouble(size - 1L - i);
        vectors[i] = columns[size - 1 - i];
      }
    }
    Eigensystem solution = new Eigensystem(values, vectors);
    requireSolved(symmetric, solution);
    return solution;
  }

  /**
   * Solves A w = λ B w, with wᵀ B w = 1, within the range of B. ND4J's own routine for this does
   * not solve that equation, so this one whitens B and solves the plain problem.
   */
  public static Eigensystem eigen(double[][] a, double[][] b) {
    return eigenWhitened(a, whitening(b));
  }

  /** As {@link #eigen(double[][], double[][])}, given the {@link #whitening} of B. */
  public static Eigensystem eigenWhitened(double[][] a, double[][] whitening) {
    Eigensystem plain = eigen(Matrices.symmetric(congruence(whitening, a)));
    return new Eigensystem(plain.values(), product(plain.vectors(), whitening));
  }

  /**
   * Orthogonal filters P, [rank][size], with P·C·Pᵀ = I, the strongest direction first. An average
   * reference or a duplicated channel costs a row and does no harm.
   */
  public static double[][] whitening(double[][] covariance) {
    Eigensystem axes = eigen(covariance);
    double[] variances = axes.values();
    if (!(variances[0] > 0)) {
      throw new BadInputException("The trials hold no signal in the band; check the recording.");
    }
    return IntStream.range(0, variances.length)
        .filter(i -> variances[i] > RANK_THRESHOLD * variances[0])
        .mapToObj(i -> Matrices.scaled(axes.vectors()[i], 1 / Math.sqrt(variances[i])))
        .toArray(double[][]::new);
  }

  /**
   * The known-answer check: multiplies and decomposes matrices whose results are known in closed
   * form, large enough to reach the processor's own kernels.
   *
   * @return the largest error, which is near 1e-14 on a sound machine
   * @throws IllegalStateException if an answer is wrong
   */
  public static double check() {
    int size = 96;
    double[][] chain = new double[size][size];
    double[][] modes = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        chain[i][j] = i == j ? 2 : Math.abs(i - j) == 1 ? 1 : 0;
        modes[i][j] =
            Math.sqrt(2.0 / (size + 1)) * Math.sin(Math.PI * (i + 1) * (j + 1) / (size + 1));
      }
    }
    Eigensystem found = eigen(chain);
    double[][] overlap = project(found.vectors(), modes);
    double error = 0;
    for (int i = 0; i < size; i++) {
      double value = 2 + 2 * Math.cos(Math.PI * (i + 1) / (size + 1));
      error = Math.max(error, Math.abs(found.values()[i] - value));
      error = Math.max(error, Math.abs(Math.abs(overlap[i][i]) - 1));
    }
    requireSmall(error);
    return error;
  }

  /** The check is plain Java, so that it does not rest on the kernels that it checks. */
  static void requireSolved(double[][] matrix, Eigensystem solution) {
    double[] values = solution.values();
    double[] probe = new SplittableRandom(1).doubles(values.length, -1, 1).toArray();
    // V Λ Vᵀ x = A x and V Vᵀ x = x on a random x test every pair at the cost of one.
    double[] weights = Matrices.apply(solution.vectors(), probe);
    double[] residual = Matrices.apply(matrix, probe);
    double[] remainder = probe.clone();
    for (int i = 0; i < values.length; i++) {
      Matrices.add(residual, -values[i] * weights[i], solution.vectors()[i]);
      Matrices.add(remainder, -weights[i], solution.vectors()[i]);
    }
    double scale = Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
    requireSmall(Matrices.norm(residual) / Math.max(scale, Double.MIN_NORMAL));
    requireSmall(Matrices.norm(remainder));
  }

  private static void requireSmall(double error) {
    if (!(error < LARGEST_RESIDUAL)) {
      throw new IllegalStateException(
          "The linear algebra library gave a wrong answer, off by "
              + Text.number(error, 2)
              + "; run 'rolandic doctor'.");
    }
  }

  /** Rows laid end to end are the transpose in BLAS's order, so this asks for (AB)ᵀ = BᵀAᵀ. */
  private static double[][] multiply(
      double[][] a, boolean transposeA, double[][] b, boolean transposeB) {
    long[] shape = {transposeB ? b.length : b[0].length, transposeA ? a[0].length : a.length};
    try (INDArray right = transposeOf(a);
        INDArray left = transposeOf(b);
        INDArray result = Nd4j.createUninitialized(DataType.DOUBLE, shape, 'f')) {
      Nd4j.gemm(left, right, result, transposeB, transposeA, 1, 0);
      return columnsOf(result);
    }
  }

  private static INDArray transposeOf(double[][] rows) {
    long[] shape = {rows[0].length, rows.length};
    INDArray matrix = Nd4j.createUninitialized(DataType.DOUBLE, shape, 'f');
    DoubleBuffer buffer = matrix.data().asNioDouble();
    for (double[] row : rows) {
      buffer.put(row);
    }
    return matrix;
  }

  private static double[][] columnsOf(INDArray matrix) {
    double[][] columns = new double[(int) matrix.size(1)][(int) matrix.size(0)];
    DoubleBuffer buffer = matrix.data().asNioDouble();
    for (double[] column : columns) {
      buffer.get(column);
    }
    return columns;
  }
}
