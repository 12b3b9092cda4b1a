package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;

/** Maximises bᵀ A b / bᵀ B b − penalty·‖b‖₁ over the taps b, with the first tap held at 1. */
@API(status = INTERNAL)
public record SparseFir(double[][] favoured, double[][] common, double penalty) {
  private static final int MOST_STEPS = 200;
  private static final double SHORTEST_STEP = 1e-6;

  public double objective(double[] taps) {
    return ratio(taps) - penalty * l1Norm(taps);
  }

  /** ‖b‖₁. */
  public static double l1Norm(double[] taps) {
    return Arrays.stream(taps).map(Math::abs).sum();
  }

  /** Proximal gradient ascent, whose soft threshold makes taps exactly 0. */
  public double[] maximise(double[] start) {
    double[] taps = start;
    double step = 1;
    for (int i = 0; i < MOST_STEPS && step > SHORTEST_STEP; i++) {
      double[] gradient = Matrices.apply(favoured, taps);
      Matrices.add(gradient, -ratio(taps), Matrices.apply(common, taps));
      double scale = 2 * step / Matrices.variance(taps, common);
      double[] next = taps.clone();
      for (int tap = 1; tap < taps.length; tap++) {
        double moved = taps[tap] + scale * gradient[tap];
        next[tap] = Math.signum(moved) * Math.max(0, Math.abs(moved) - step * penalty);
      }
      if (objective(next) > objective(taps)) {
        taps = next;
        step *= 1.5;
      } else {
        step /= 4;
      }
    }
    return taps;
  }

  private double ratio(double[] taps) {
    return Matrices.variance(taps, favoured) / Matrices.variance(taps, common);
  }
}
