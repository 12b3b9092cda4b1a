package org.rolandic.calibration.covariance;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/** Covariances between the band-passed signal and its own past. */
@API(status = INTERNAL)
public final class LaggedCovariances {
  private LaggedCovariances() {}

  /**
   * For each class, E[x(t) x(t − lag)ᵀ]. Samples outside the interval count as 0, so that any
   * filter built from these has a variance of 0 or more.
   *
   * @param lags in working samples
   * @return for each class [lags][channels][channels]
   */
  public static List<double[][][]> of(
      Trials trials, Band band, List<Integer> lags, TrialWeighting weighting) {
    return ClassContrast.byClass(
        trials,
        k ->
            trials.mean(
                List.of(band, lags, weighting),
                k,
                epoch -> of(weighting.signal(trials, epoch, band), lags)));
  }

  private static double[][][] of(double[][] signal, List<Integer> lags) {
    int length = signal.length;
    int channels = signal[0].length;
    return lags.stream()
        .map(
            lag ->
                lag >= length
                    ? new double[channels][channels]
                    : Algebra.crossProduct(
                        Arrays.copyOfRange(signal, lag, length),
                        Arrays.copyOf(signal, length - lag)))
        .map(sum -> Matrices.scaled(sum, 1.0 / length))
        .toArray(double[][][]::new);
  }
}
