package org.rolandic.calibration.diagnostics;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.model.Model;

/** Sums the trials' spectra, in decibels so that no single trial can dominate a mean. */
final class SpectrumMeter {
  private static final double SEGMENT_SECONDS = 1;
  private static final double HIGHEST_HZ = 45;

  /** Keeps a silent signal's logarithm finite; far below EEG even in volts. */
  static final double FAINTEST_POWER = 1e-30;

  private final Welch welch;
  private final long start;
  private final int length;
  private final int[] counts;
  private final double[][][] sums;
  private final double[][] squares;

  SpectrumMeter(Model model, int signals) {
    double rate = model.workingRate();
    start = Math.round(model.interval().start() * rate);
    length = (int) Math.round(model.interval().seconds() * rate);
    int segment = (int) Math.min(length, Math.round(SEGMENT_SECONDS * rate));
    welch = new Welch(segment, rate, Math.max(HIGHEST_HZ, 1.5 * model.band().high()));
    counts = new int[model.classes().size()];
    sums = new double[signals][counts.length][welch.frequencies().length];
    squares = new double[signals][welch.frequencies().length];
  }

  /** Has the trial at that working sample measured when the scanner passes it. */
  void request(SegmentScanner scanner, long cue, int label) {
    scanner.request(
        SegmentScanner.Filtering.UNFILTERED, cue + start, length, trial -> add(trial, label));
  }

  ClassSpectra result() {
    double[][][] means = new double[sums.length][counts.length][];
    double[][] explained = new double[sums.length][squares[0].length];
    for (int s = 0; s < sums.length; s++) {
      int signal = s;
      Arrays.setAll(means[s], k -> Matrices.scaled(sums[signal][k], 1.0 / counts[k]));
      Arrays.setAll(explained[s], bin -> rSquared(signal, bin));
    }
    // Where the class makes no difference, the share that it explains has this distribution.
    int within = Math.max(1, Arrays.stream(counts).sum() - counts.length);
    double chance =
        new BetaDistribution((counts.length - 1) / 2.0, within / 2.0)
            .inverseCumulativeProbability(0.99);
    return new ClassSpectra(welch.frequencies(), means, explained, chance);
  }

  private void add(double[][] trial, int label) {
    counts[label]++;
    double[][] signals = Matrices.transposed(trial);
    for (int s = 0; s < signals.length; s++) {
      double[] density = welch.density(signals[s]);
      for (int bin = 0; bin < density.length; bin++) {
        double decibels = 10 * Math.log10(density[bin] + FAINTEST_POWER);
        sums[s][label][bin] += decibels;
        squares[s][bin] += decibels * decibels;
      }
    }
  }

  private double rSquared(int signal, int bin) {
    double sum = 0;
    double ofClasses = 0;
    for (int k = 0; k < counts.length; k++) {
      double part = sums[signal][k][bin];
      sum += part;
      ofClasses += part * part / Math.max(1, counts[k]);
    }
    double ofMean = sum * sum / Arrays.stream(counts).sum();
    double total = squares[signal][bin] - ofMean;
    // Of a signal that never varies, only rounding is left.
    return total > 1e-10 * ofMean ? Math.max(0, (ofClasses - ofMean) / total) : 0;
  }
}
