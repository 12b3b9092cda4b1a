package org.rolandic.server.web;

import java.util.Arrays;

/**
 * The last seconds of every channel at 250 to 500 Hz, however fast the amplifier is. Each value is
 * the mean of the samples that it stands for. For one thread.
 */
final class DisplayDecimator {
  private static final double MIN_RATE_HZ = 250;
  private static final double HISTORY_SECONDS = 6;

  private final int factor;
  private final double rate;
  private final double[][] rings;
  private final double[] sums;
  private int summed;
  private long written;

  DisplayDecimator(int channels, double sourceRate) {
    factor = (int) Math.max(1, sourceRate / MIN_RATE_HZ);
    rate = sourceRate / factor;
    rings = new double[channels][(int) Math.ceil(HISTORY_SECONDS * rate)];
    sums = new double[channels];
  }

  /** Takes {@code samples}, which are [count × channels]. */
  void accept(double[] samples, int count) {
    for (int row = 0; row < count * sums.length; row += sums.length) {
      for (int c = 0; c < sums.length; c++) {
        sums[c] += samples[row + c];
      }
      if (++summed == factor) {
        int place = (int) (written++ % rings[0].length);
        for (int c = 0; c < sums.length; c++) {
          rings[c][place] = sums[c] / factor;
        }
        Arrays.fill(sums, 0);
        summed = 0;
      }
    }
  }

  double rate() {
    return rate;
  }

  /** How many values each channel has had. */
  long written() {
    return written;
  }

  /** The number of the oldest value that is still held. */
  long oldest() {
    return Math.max(0, written - rings[0].length);
  }

  /** A channel's values from number {@code first}, or from the oldest held, to the newest. */
  double[] since(int channel, long first) {
    long from = Math.min(written, Math.max(first, oldest()));
    double[] ring = rings[channel];
    double[] values = new double[(int) (written - from)];
    int start = (int) (from % ring.length);
    int beforeWrap = Math.min(values.length, ring.length - start);
    System.arraycopy(ring, start, values, 0, beforeWrap);
    System.arraycopy(ring, 0, values, beforeWrap, values.length - beforeWrap);
    return values;
  }
}
