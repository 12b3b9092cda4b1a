package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/** The mean square of several signals over the last so many samples, at a constant cost. */
@API(status = INTERNAL)
public final class SlidingPower {
  private final double[][] squares;
  private final double[] sum;
  private final double[] sinceWrap;
  private final double[] weighted;
  private double gain;
  private int oldest;

  public SlidingPower(int signals, int window) {
    squares = new double[window][signals];
    sum = new double[signals];
    sinceWrap = new double[signals];
    weighted = new double[signals];
  }

  /** Takes one sample, [signals]. */
  public void add(double[] sample) {
    double[] slot = squares[oldest];
    for (int s = 0; s < sum.length; s++) {
      double square = sample[s] * sample[s];
      sum[s] += square - slot[s];
      sinceWrap[s] += square;
      slot[s] = square;
      weighted[s] += gain * (square - weighted[s]);
    }
    if (++oldest == squares.length) {
      // Subtracting leaves rounding behind, and after an artifact more than the signal itself. This
      // sum covers the same window and was only ever added to.
      oldest = 0;
      System.arraycopy(sinceWrap, 0, sum, 0, sum.length);
      Arrays.fill(sinceWrap, 0);
    }
  }

  /**
   * From now on each sample moves the mean by this share of the way, as if that had begun one
   * window ago from the flat window's mean; 0 returns to that window.
   */
  public void weighNewest(double share) {
    gain = share;
    for (int s = 0; s < sum.length; s++) {
      weighted[s] = sum[s] / squares.length;
    }
    for (int t = 0; gain > 0 && t < squares.length; t++) {
      double[] slot = squares[(oldest + t) % squares.length];
      for (int s = 0; s < sum.length; s++) {
        weighted[s] += gain * (slot[s] - weighted[s]);
      }
    }
  }

  /** The mean square of one signal; always above 0, so that it has a logarithm. */
  public double power(int signal) {
    return Math.max(gain > 0 ? weighted[signal] : sum[signal] / squares.length, Double.MIN_NORMAL);
  }
}
