package org.rolandic.calibration.method;

import java.util.List;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/**
 * Covariances with each trial's overall power divided out, so that no artifact can dominate them.
 */
final class Shape {
  private Shape() {}

  /** One class's mean shape, whose mean variance is 1. */
  static double[][] of(Trials trials, Band band, int label) {
    return trials
        .mean(
            List.of(Shape.class, band),
            label,
            epoch -> new double[][][] {of(epoch.covariance(band, trials.timing()))})[0];
  }

  /** The mean over the classes. */
  static double[][] of(Trials trials, Band band) {
    return Matrices.mean(Contrast.byClass(trials, k -> of(trials, band, k)));
  }

  static double[][] of(double[][] covariance) {
    return Matrices.scaled(
        covariance, 1 / Math.max(Matrices.meanDiagonal(covariance), Double.MIN_NORMAL));
  }

  /** What was divided out: the channels' mean variance in the median trial. */
  static double power(Trials trials, Band band) {
    return Matrices.median(
        trials.epochs().stream()
            .mapToDouble(
                epoch ->
                    trials.once(
                        List.of(Shape.class, band),
                        epoch,
                        () -> Matrices.meanDiagonal(epoch.covariance(band, trials.timing())))));
  }
}
