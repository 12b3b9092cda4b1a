package org.rolandic.calibration.covariance;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Epoch;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/** How much each trial counts in a class's covariances and spectra. */
@API(status = INTERNAL)
public enum TrialWeighting {
  /** The plain mean, in which a trial with an artifact counts for many. */
  BY_POWER,

  /** Each trial is first scaled to a mean variance of 1 in the band. */
  EQUAL;

  /** An epoch's band-passed interval, [samples][channels], scaled to its weight. */
  public double[][] signal(Trials trials, Epoch epoch, Band band) {
    double[][] signal = epoch.filtered(band, trials.timing());
    if (this == BY_POWER) {
      return signal;
    }
    double variance =
        Arrays.stream(signal).mapToDouble(row -> Matrices.dot(row, row)).sum()
            / signal.length
            / trials.channels();
    return Matrices.scaled(signal, 1 / Math.sqrt(Math.max(variance, Double.MIN_NORMAL)));
  }

  /** Each class's covariance, in the unit of the signal: that of the median trial, if scaled. */
  public List<double[][]> covariances(Trials trials, Band band) {
    if (this == BY_POWER) {
      return ClassContrast.byClass(trials, k -> trials.covariance(band, k));
    }
    double power = NormalisedCovariance.power(trials, band);
    return ClassContrast.byClass(
        trials, k -> Matrices.scaled(NormalisedCovariance.of(trials, band, k), power));
  }
}
