package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Sums over arrays of one length. */
@API(status = INTERNAL)
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** The sum of products from index {@code from} up to, but not including, {@code to}. */
  public static double dot(double[] a, double[] b, int from, int to) {
    // The JIT may not reorder a sum, so four separate ones keep the processor's adders busy.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Puts each row's product with {@code vector} in {@code out}. */
  public static void apply(double[][] rows, double[] vector, double[] out) {
    apply(rows, rows.length, vector, out);
  }

  /** The same for the first {@code count} rows. */
  static void apply(double[][] rows, int count, double[] vector, double[] out) {
    int r = 0;
    for (; r + 3 < count; r += 4) {
      applyFour(rows, r, vector, out);
    }
    for (; r < count; r++) {
      out[r] = dot(rows[r], vector);
    }
  }

  /** Rows are short, so a loop's start costs as much as its sums; four rows share one. */
  private static void applyFour(double[][] rows, int first, double[] vector, double[] out) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < vector.length; i++) {
      double value = vector[i];
      s0 += a[i] * value;
      s1 += b[i] * value;
      s2 += c[i] * value;
      s3 += d[i] * value;
    }
    out[first] = s0;
    out[first + 1] = s1;
    out[first + 2] = s2;
    out[first + 3] = s3;
  }

  /** The sum of a matrix's diagonal. */
  public static double trace(double[][] matrix) {
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      sum += matrix[i][i];
    }
    return sum;
  }

  /** wᵀ·A·w for a symmetric A, of which only the lower triangle is read. */
  public static double quadraticForm(double[][] matrix, double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      sum += vector[i] * (2 * dot(matrix[i], vector, 0, i) + matrix[i][i] * vector[i]);
    }
    return sum;
  }

  /** Adds factor·term to {@code sum}, over the same range as {@link #dot}. */
  public static void add(double[] sum, double factor, double[] term, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += factor * term[i];
    }
  }
}
