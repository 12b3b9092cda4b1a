package org.rolandic.calibration.algebra;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * The solutions of an eigenvalue problem, the largest value first.
 *
 * @param vectors [values][size], one in each row
 */
@API(status = INTERNAL)
public record Eigensystem(double[] values, double[][] vectors) {
  /** The first {@code count} vectors, or all if there are fewer. */
  public double[][] leading(int count) {
    return Arrays.copyOf(vectors, Math.min(count, vectors.length));
  }

  /** The symmetric matrix that has these vectors, and {@code function} of these values. */
  public double[][] rebuild(DoubleUnaryOperator function) {
    double[][] scaled = new double[values.length][];
    Arrays.setAll(scaled, i -> Matrices.scaled(vectors[i], function.applyAsDouble(values[i])));
    return Algebra.crossProduct(scaled, vectors);
  }
}
