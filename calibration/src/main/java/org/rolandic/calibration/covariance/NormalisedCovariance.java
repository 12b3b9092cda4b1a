package org.rolandic.calibration.covariance;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/**
 * Covariances with each trial's overall power divided out, so that no artifact can dominate them.
 */
@API(status = INTERNAL)
public final class NormalisedCovariance {
  private NormalisedCovariance() {}

  /** The mean over one class's trials, whose mean variance is 1. */
  public static double[][] of(Trials trials, Band band, int label) {
    return trials
        .mean(
            List.of(NormalisedCovariance.class, band),
            label,
            epoch -> new double[][][] {of(epoch.covariance(band, trials.timing()))})[0];
  }

  /** The mean over the classes. */
  public static double[][] of(Trials trials, Band band) {
    return Matrices.mean(ClassContrast.byClass(trials, k -> of(trials, band, k)));
  }

  public static double[][] of(double[][] covariance) {
    return Matrices.scaled(
        covariance, 1 / Math.max(Matrices.meanDiagonal(covariance), Double.MIN_NORMAL));
  }

  /** What was divided out: the channels' mean variance in the median trial. */
  public static double power(Trials trials, Band band) {
    return Matrices.median(powers(trials, band));
  }

  /** Each trial's mean variance over the channels. */
  public static DoubleStream powers(Trials trials, Band band) {
    return trials.epochs().stream()
        .mapToDouble(
            epoch ->
                trials.once(
                    List.of(NormalisedCovariance.class, band),
                    epoch,
                    () -> Matrices.meanDiagonal(epoch.covariance(band, trials.timing()))));
  }
}
