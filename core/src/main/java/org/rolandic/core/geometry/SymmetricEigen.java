package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * Decomposes symmetric matrices of one size: Householder reflections to a tridiagonal matrix, then
 * implicit QR steps with Wilkinson's shift. One thread may use it.
 */
@API(status = INTERNAL)
public final class SymmetricEigen {
  private static final double NEGLIGIBLE = 1e-16;

  /** Two or three steps find a value. The cap only ends the loop on input that is no number. */
  private static final int MAX_STEPS_PER_VALUE = 30;

  private final int size;
  private final double[] values;
  private final double[] beside;
  private final double[][] vectors;
  private final double[] normal;
  private final double[] work;

  public SymmetricEigen(int size) {
    this.size = size;
    values = new double[size];
    beside = new double[size];
    vectors = new double[size][size];
    normal = new double[size];
    work = new double[size];
  }

  /** Decomposes the matrix, which it uses up as working space. */
  public void solve(double[][] matrix) {
    for (int i = 0; i < size; i++) {
      Arrays.fill(vectors[i], 0);
      vectors[i][i] = 1;
    }
    for (int k = 0; k < size; k++) {
      values[k] = matrix[k][k];
      beside[k] = k + 1 < size ? reflect(matrix, k) : 0;
    }
    int last = size - 1;
    for (int steps = 0; last > 0 && steps < MAX_STEPS_PER_VALUE * size; ) {
      int first = last;
      while (first > 0 && !splitsAfter(first - 1)) {
        first--;
      }
      if (first == last) {
        last--;
      } else {
        chase(first, last);
        steps++;
      }
    }
  }

  /** The eigenvalues, in no order. They are overwritten by the next call of {@link #solve}. */
  public double[] values() {
    return values;
  }

  /** For each value its vector, of length 1. */
  public double[][] vectors() {
    return vectors;
  }

  /** Clears row k beyond the element beside the diagonal, and returns that element. */
  private double reflect(double[][] matrix, int k) {
    int from = k + 1;
    double[] row = matrix[k];
    double rest = Vectors.dot(row, row, from + 1, size);
    if (rest < Double.MIN_NORMAL) {
      return row[from];
    }
    double folded = -Math.copySign(Math.sqrt(rest + row[from] * row[from]), row[from]);
    System.arraycopy(row, from, normal, from, size - from);
    normal[from] -= folded;
    double twice = 2 / (rest + normal[from] * normal[from]);
    for (int i = from; i < size; i++) {
      work[i] = twice * Vectors.dot(matrix[i], normal, from, size);
    }
    Vectors.add(work, -twice / 2 * Vectors.dot(work, normal, from, size), normal, from, size);
    for (int i = from; i < size; i++) {
      subtractBoth(matrix[i], normal[i], work[i], from);
    }
    Arrays.fill(work, 0);
    for (int i = from; i < size; i++) {
      Vectors.add(work, normal[i], vectors[i], 0, size);
    }
    for (int i = from; i < size; i++) {
      Vectors.add(vectors[i], -twice * normal[i], work, 0, size);
    }
    return folded;
  }

  private void subtractBoth(double[] row, double ofWork, double ofNormal, int from) {
    for (int j = from; j < size; j++) {
      row[j] -= ofWork * work[j] + ofNormal * normal[j];
    }
  }

  private boolean splitsAfter(int k) {
    return Math.abs(beside[k]) <= NEGLIGIBLE * (Math.abs(values[k]) + Math.abs(values[k + 1]));
  }

  /** One QR step on an unbroken block: each rotation pushes the bulge a row further down. */
  private void chase(int first, int last) {
    double half = (values[last - 1] - values[last]) / 2;
    double square = beside[last - 1] * beside[last - 1];
    double shift =
        values[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double kept = values[first] - shift;
    double bulge = beside[first];
    for (int k = first; k < last; k++) {
      double length = Math.sqrt(kept * kept + bulge * bulge);
      double cos = length > 0 ? kept / length : 1;
      double sin = length > 0 ? bulge / length : 0;
      if (k > first) {
        beside[k - 1] = length;
      }
      double difference = values[k + 1] - values[k];
      double moved = sin * (sin * difference + 2 * cos * beside[k]);
      values[k] += moved;
      values[k + 1] -= moved;
      beside[k] = cos * sin * difference + (cos * cos - sin * sin) * beside[k];
      kept = beside[k];
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      rotate(vectors[k], vectors[k + 1], cos, sin);
    }
  }

  private static void rotate(double[] upper, double[] lower, double cos, double sin) {
    for (int i = 0; i < upper.length; i++) {
      double was = upper[i];
      upper[i] = cos * was + sin * lower[i];
      lower[i] = cos * lower[i] - sin * was;
    }
  }
}
