package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/** A finite impulse response of its own on each of several signals. */
@API(status = INTERNAL)
public final class FirFilter {
  private final double[][] taps;
  private final double[][] history;
  private final int length;
  private int newest;

  /**
   * Starts at rest.
   *
   * @param taps [signals][delay], the undelayed tap first
   */
  public FirFilter(double[][] taps) {
    this.taps = taps;
    length = Arrays.stream(taps).mapToInt(row -> row.length).max().orElse(1);
    // Each value is kept twice, so that the taps always meet one unbroken stretch.
    history = new double[taps.length][2 * length];
  }

  /** Returns to rest. */
  public void restart() {
    for (double[] past : history) {
      Arrays.fill(past, 0);
    }
  }

  /** Filters one sample, [signals], in place. */
  public void apply(double[] sample) {
    newest = newest == 0 ? length - 1 : newest - 1;
    for (int s = 0; s < taps.length; s++) {
      double[] past = history[s];
      double[] response = taps[s];
      past[newest] = sample[s];
      past[newest + length] = sample[s];
      double sum = 0;
      for (int delay = 0; delay < response.length; delay++) {
        sum += response[delay] * past[newest + delay];
      }
      sample[s] = sum;
    }
  }
}
