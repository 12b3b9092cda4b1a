package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.repair.MonitoredBand;

/**
 * Learns, from a calibration, each channel's typical amplitude and the limit above which the
 * decoder distrusts it. Its memory does not grow with the signal's length.
 */
@API(status = INTERNAL)
public final class AmplitudeSurvey {
  private static final double READINGS_HZ = 5;
  private static final int BINS_PER_OCTAVE = 8;
  private static final int LOWEST_OCTAVE = -50;
  private static final int BINS = 100 * BINS_PER_OCTAVE;

  private final SosFilter bandPass;
  private final double smoothing;
  private final double[] filtered;
  private final double[] power;
  private final int[][] histograms;
  private final int stride;
  private long seen;

  /** For working samples of {@code channels} channels at {@code rate} Hz. */
  public AmplitudeSurvey(double rate, int channels) {
    bandPass = MonitoredBand.bandPass(rate, channels);
    smoothing = MonitoredBand.smoothing(MonitoredBand.POWER_SECONDS, rate);
    filtered = new double[channels];
    power = new double[channels];
    histograms = new int[channels][BINS];
    stride = (int) Math.max(1, rate / READINGS_HZ);
  }

  /** Takes a working sample that only lets the filters settle, and is not counted. */
  public void settle(double[] sample) {
    System.arraycopy(sample, 0, filtered, 0, filtered.length);
    bandPass.apply(filtered);
    for (int c = 0; c < power.length; c++) {
      power[c] += smoothing * (filtered[c] * filtered[c] - power[c]);
    }
  }

  /** Takes one working sample, [channels]. */
  public void accept(double[] sample) {
    settle(sample);
    if (++seen % stride == 0) {
      for (int c = 0; c < power.length; c++) {
        double octave = Math.log(power[c]) / Math.log(4) - LOWEST_OCTAVE;
        histograms[c][(int) Math.min(BINS - 1, Math.max(0, octave * BINS_PER_OCTAVE))]++;
      }
    }
  }

  /** The next sample does not follow on from the last. */
  public void restart() {
    bandPass.restart();
    Arrays.fill(power, 0);
  }

  /** The channel's median amplitude. */
  public double typical(int channel) {
    return quantile(channel, 0.5);
  }

  /** Well above what the channel did in calibration, but not pushed far by its artifacts. */
  public double limit(int channel) {
    double typical = typical(channel);
    return Math.min(16 * typical, Math.max(8 * typical, 2 * quantile(channel, 0.99)));
  }

  private double quantile(int channel, double share) {
    double remaining = share * Arrays.stream(histograms[channel]).sum();
    int bin = 0;
    while (bin < BINS - 1 && remaining > histograms[channel][bin]) {
      remaining -= histograms[channel][bin++];
    }
    return Math.pow(2, (bin + 0.5) / BINS_PER_OCTAVE + LOWEST_OCTAVE);
  }
}
