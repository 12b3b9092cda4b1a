package org.rolandic.core.electrode;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The levels of about two seconds of one channel, after its offset and drift are removed.
 *
 * @param amplitude the RMS without the mains, as the median of four parts, so that a blink does not
 *     count
 * @param mains the RMS at 50 or 60 Hz
 * @param clippedShare the share of the values that sit on the highest or the lowest
 * @param peak the largest magnitude; NaN if any value is not a number
 */
@API(status = INTERNAL)
public record ChannelLevels(double amplitude, double mains, double clippedShare, double peak) {
  private static final int PARTS = 4;
  private static final double[] MAINS_HZ = {50, 60};

  /** Measures windows of one length at one rate. */
  public static final class Meter {
    private final int part;
    private final List<double[][]> tones = new ArrayList<>();

    public Meter(int length, double rate) {
      part = length / PARTS;
      for (double hertz : MAINS_HZ) {
        // Close to half the rate, a tone cannot be told from its mirror image.
        if (hertz < rate / 2 - 1) {
          tones.add(new double[][] {tapered(hertz / rate, 0), tapered(hertz / rate, Math.PI / 2)});
        }
      }
    }

    public ChannelLevels of(double[] values) {
      double[] amplitudes = new double[PARTS];
      double[] mains = new double[PARTS];
      for (int p = 0; p < PARTS; p++) {
        double[] wave = detrended(Arrays.copyOfRange(values, p * part, (p + 1) * part));
        for (double[][] tone : tones) {
          mains[p] = Math.max(mains[p], Math.hypot(dot(wave, tone[0]), dot(wave, tone[1])));
        }
        amplitudes[p] = Math.sqrt(Math.max(0, dot(wave, wave) / part - mains[p] * mains[p]));
      }
      double low = values[0];
      double high = values[0];
      for (double value : values) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      double clippedShare = 0;
      for (double value : values) {
        clippedShare += value <= low || value >= high ? 1 : 0;
      }
      return new ChannelLevels(
          lowerMedian(amplitudes),
          lowerMedian(mains),
          clippedShare / values.length,
          Math.max(Math.abs(low), Math.abs(high)));
    }

    /** A wave under a Hann window, scaled so that its product with a tone is that tone's RMS. */
    private double[] tapered(double cyclesPerSample, double phase) {
      return IntStream.range(0, part)
          .mapToDouble(
              i ->
                  Math.sqrt(2)
                      / part
                      * (1 - Math.cos(2 * Math.PI * i / part))
                      * Math.cos(2 * Math.PI * cyclesPerSample * i + phase))
          .toArray();
    }

    private static double[] detrended(double[] wave) {
      double centre = (wave.length - 1) / 2.0;
      double mean = 0;
      for (double value : wave) {
        mean += value / wave.length;
      }
      double rise = 0;
      for (int i = 0; i < wave.length; i++) {
        rise += (wave[i] - mean) * (i - centre);
      }
      double slope = 12 * rise / (wave.length * ((double) wave.length * wave.length - 1));
      for (int i = 0; i < wave.length; i++) {
        wave[i] -= mean + slope * (i - centre);
      }
      return wave;
    }

    private static double dot(double[] a, double[] b) {
      double sum = 0;
      for (int i = 0; i < a.length; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }
  }

  /** The lower median; 0 of nothing. */
  public static double lowerMedian(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }
}
