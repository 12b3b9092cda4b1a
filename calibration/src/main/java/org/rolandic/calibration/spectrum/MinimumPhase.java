package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jtransforms.fft.DoubleFFT_1D;
import org.rolandic.calibration.algebra.Matrices;

/** Of all causal filters with a given gain, the one with the least delay; by the real cepstrum. */
@API(status = INTERNAL)
public final class MinimumPhase {
  private static final int FFT_SIZE = 1024;

  /** The logarithm needs a floor under the power gain; this one is 40 dB down. */
  private static final double POWER_FLOOR = 1e-4;

  private MinimumPhase() {}

  /** The first {@code count} taps of the filter whose power gain, over Hz, has that shape. */
  public static double[] taps(DoubleUnaryOperator power, double rate, int count) {
    double[] wanted =
        IntStream.rangeClosed(0, FFT_SIZE / 2)
            .mapToDouble(i -> power.applyAsDouble(i * rate / FFT_SIZE))
            .toArray();
    double peak = wanted[Matrices.largest(wanted)];
    double[] complex = new double[2 * FFT_SIZE];
    for (int i = 0; i < FFT_SIZE; i++) {
      complex[2 * i] = Math.log(wanted[Math.min(i, FFT_SIZE - i)] / peak + POWER_FLOOR) / 2;
    }
    DoubleFFT_1D fourier = new DoubleFFT_1D(FFT_SIZE);
    fourier.complexInverse(complex, true);
    for (int i = 1; i < FFT_SIZE; i++) {
      complex[2 * i] *= 1 + Math.signum(FFT_SIZE / 2.0 - i);
    }
    fourier.complexForward(complex);
    for (int i = 0; i < FFT_SIZE; i++) {
      double gain = Math.exp(complex[2 * i]);
      complex[2 * i] = gain * Math.cos(complex[2 * i + 1]);
      complex[2 * i + 1] = gain * Math.sin(complex[2 * i + 1]);
    }
    fourier.complexInverse(complex, true);
    return IntStream.range(0, Math.min(count, FFT_SIZE)).mapToDouble(i -> complex[2 * i]).toArray();
  }
}
