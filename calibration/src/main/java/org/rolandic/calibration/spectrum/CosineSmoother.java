package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Timing;

/**
 * The projection of an interval onto its slowest cosines (DCT-II), without the constant one. As a
 * low-pass it has no delay, and it reads no sample outside the interval.
 */
@API(status = INTERNAL)
public final class CosineSmoother {
  /** Orthonormal rows, [cosines][samples]. */
  private final double[][] cosines;

  /** The same cosines on a grid of four points to the fastest one's period: [points][cosines]. */
  private final double[][] coarse;

  /** Keeps the cosines up to that frequency, and at least one. */
  public CosineSmoother(Timing timing, double cutoffHz) {
    int length = timing.length();
    int count =
        (int) Math.max(1, Math.min(length - 1, Math.round(2 * cutoffHz * length / timing.rate())));
    cosines = cosines(count, length);
    coarse = Matrices.transposed(cosines(count, Math.min(length, 2 * count + 1)));
  }

  /** The smooth part of a course, [samples]. */
  public double[] smooth(double[] course) {
    double[] smooth = new double[course.length];
    for (double[] cosine : cosines) {
      Matrices.add(smooth, Matrices.dot(cosine, course), cosine);
    }
    return smooth;
  }

  /**
   * The smooth part of each column of [samples][columns], on fewer points that have the same sums
   * of products.
   */
  public double[][] resampled(double[][] signal) {
    return Algebra.product(coarse, Algebra.product(cosines, signal));
  }

  private static double[][] cosines(int count, int length) {
    double[][] rows = new double[count][length];
    for (int k = 0; k < count; k++) {
      for (int t = 0; t < length; t++) {
        rows[k][t] = Math.sqrt(2.0 / length) * Math.cos(Math.PI * (k + 1) * (t + 0.5) / length);
      }
    }
    return rows;
  }
}
