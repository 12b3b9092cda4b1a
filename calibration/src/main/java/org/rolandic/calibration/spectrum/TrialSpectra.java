package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.covariance.TrialWeighting;
import org.rolandic.calibration.trial.Epoch;
import org.rolandic.calibration.trial.Timing;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/**
 * The trials' Fourier coefficients in a band, by Welch's method, and what Spec-CSP needs of them.
 */
@API(status = INTERNAL)
public final class TrialSpectra {
  /** Bins lie 1 Hz apart, as fine as a short FIR can follow. */
  private static final double SEGMENT_SECONDS = 1;

  private final Trials trials;
  private final Band band;
  private final TrialWeighting weighting;
  private final int segment;
  private final int firstBin;
  private final int bins;

  public TrialSpectra(Trials trials, Band band, TrialWeighting weighting) {
    this.weighting = weighting;
    this.trials = trials;
    this.band = band;
    Timing timing = trials.timing();
    segment = (int) Math.min(timing.length(), Math.round(SEGMENT_SECONDS * timing.rate()));
    firstBin = (int) Math.max(1, Math.round(band.low() / spacing()));
    bins = (int) Math.max(1, Math.round(band.high() / spacing()) - firstBin + 1);
  }

  public int bins() {
    return bins;
  }

  /** In Hz. */
  public double frequency(int bin) {
    return (firstBin + bin) * spacing();
  }

  /** Weights for the bins as a function of frequency: straight lines between them, 0 outside. */
  public DoubleUnaryOperator curve(double[] weights) {
    return hertz -> {
      double place = hertz / spacing() - firstBin;
      return IntStream.range(0, bins)
          .mapToDouble(bin -> weights[bin] * Math.max(0, 1 - Math.abs(place - bin)))
          .sum();
    };
  }

  /** For each class its mean cross-spectra, [bins][channels][channels]; their real parts. */
  public List<double[][][]> crossSpectra() {
    return ClassContrast.byClass(
        trials,
        k ->
            trials.mean(
                List.of(TrialSpectra.class, band, weighting),
                k,
                epoch ->
                    Arrays.stream(coefficients(epoch))
                        .map(bin -> Algebra.crossProduct(bin, bin))
                        .toArray(double[][][]::new)));
  }

  /** One trial's power spectrum behind a spatial filter, [bins]. */
  public double[] power(Epoch epoch, double[] filter) {
    return Arrays.stream(coefficients(epoch))
        .map(bin -> Matrices.apply(bin, filter))
        .mapToDouble(parts -> Matrices.dot(parts, parts))
        .toArray();
  }

  private double spacing() {
    return trials.timing().rate() / segment;
  }

  /** [bins][each segment's real and imaginary part][channels]. */
  private double[][][] coefficients(Epoch epoch) {
    return trials.once(
        List.of(TrialSpectra.class, band, weighting),
        epoch,
        () -> {
          double[][] signal = weighting.signal(trials, epoch, band);
          double[][] fourierRows =
              trials.once(List.of(TrialSpectra.class, band), this::fourierRows);
          int room = signal.length - segment;
          int segments = 1 + 2 * room / segment;
          double[][][] parts = new double[bins][2 * segments][];
          for (int s = 0; s < segments; s++) {
            int from = room * s / Math.max(1, segments - 1);
            double[][] rows =
                Algebra.product(fourierRows, Arrays.copyOfRange(signal, from, from + segment));
            for (int row = 0; row < rows.length; row++) {
              parts[row / 2][2 * s + row % 2] = rows[row];
            }
          }
          return parts;
        });
  }

  /** For each bin a cosine and a sine under a Hann window: one product transforms all channels. */
  private double[][] fourierRows() {
    double[][] fourierRows = new double[2 * bins][segment];
    for (int t = 0; t < segment; t++) {
      double hann = Math.pow(Math.sin(Math.PI * (t + 0.5) / segment), 2) / segment;
      for (int bin = 0; bin < bins; bin++) {
        double angle = 2 * Math.PI * (firstBin + bin) * t / segment;
        fourierRows[2 * bin][t] = hann * Math.cos(angle);
        fourierRows[2 * bin + 1][t] = hann * Math.sin(angle);
      }
    }
    return fourierRows;
  }
}
