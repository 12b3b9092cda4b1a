package org.rolandic.calibration.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.rolandic.calibration.algebra.Matrices;

/** Welch's spectral density, from Hann windows that overlap by half, each without its mean. */
final class Welch {
  private final double rate;
  private final int bins;
  private final double[] window;
  private final DoubleFFT_1D fft;

  /** Measures from the first frequency above 0 up to {@code highest} Hz, and below Nyquist's. */
  Welch(int segment, double rate, double highest) {
    this.rate = rate;
    bins = Math.min((segment - 1) / 2, (int) (highest * segment / rate));
    window = new double[segment];
    Arrays.setAll(window, t -> 0.5 - 0.5 * Math.cos(2 * Math.PI * t / segment));
    fft = new DoubleFFT_1D(segment);
  }

  /** In Hz. */
  double[] frequencies() {
    return IntStream.rangeClosed(1, bins).mapToDouble(k -> k * rate / window.length).toArray();
  }

  /** One-sided, in units²/Hz, of a signal at least one segment long. */
  double[] density(double[] signal) {
    int segment = window.length;
    double[] power = new double[bins];
    double[] spectrum = new double[2 * segment];
    int segments = 0;
    for (int from = 0; from + segment <= signal.length; from += segment - segment / 2) {
      double mean = Arrays.stream(signal, from, from + segment).sum() / segment;
      for (int t = 0; t < segment; t++) {
        spectrum[2 * t] = (signal[from + t] - mean) * window[t];
        spectrum[2 * t + 1] = 0;
      }
      fft.complexForward(spectrum);
      for (int k = 1; k <= bins; k++) {
        power[k - 1] +=
            spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
      }
      segments++;
    }
    return Matrices.scaled(power, 2 / (rate * Matrices.dot(window, window) * segments));
  }
}
