package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/**
 * Keeps one sample in {@code factor}, behind a Kaiser-windowed low-pass. Up to a quarter of the new
 * rate the response is flat, and whatever would fold onto that range is 60 dB down. The delay is
 * four samples of the new rate.
 */
@API(status = INTERNAL)
public final class Decimator {
  private static final double LOWEST_OUTPUT_RATE_HZ = 125;

  static final int TAPS_PER_OUTPUT = 8;
  private static final double KAISER_BETA = 6.2;

  private final int factor;
  private final double[] taps;
  private final double[][] history;
  private int next;
  private int phase;
  private boolean primed;

  public Decimator(int factor, int channels) {
    this.factor = factor;
    taps = factor == 1 ? new double[] {1} : lowPass(factor);
    history = new double[taps.length][channels];
  }

  /** The largest factor that leaves {@code band} untouched. */
  public static int factorFor(double rate, Band band) {
    return (int) Math.max(1, rate / Math.max(LOWEST_OUTPUT_RATE_HZ, 4 * band.high()));
  }

  /** Forgets the past, and keeps counting: outputs stay on multiples of the factor. */
  public void restart() {
    primed = false;
  }

  /** Where the caller puts the next input sample, [channels], before calling {@link #advance}. */
  public double[] slot() {
    return history[next];
  }

  /**
   * Takes the sample in the slot. Returns true when that completes an output, put in {@code out}.
   */
  public boolean advance(double[] out) {
    if (!primed) {
      for (double[] past : history) {
        System.arraycopy(history[next], 0, past, 0, past.length);
      }
      primed = true;
    }
    next = next + 1 == history.length ? 0 : next + 1;
    if (++phase < factor) {
      return false;
    }
    phase = 0;
    if (factor == 1) {
      System.arraycopy(history[0], 0, out, 0, out.length);
    } else {
      Arrays.fill(out, 0);
      for (int tap = 0; tap < taps.length; tap += 4) {
        addFourTaps(tap, out);
      }
    }
    return true;
  }

  /** Running over channels with one index lets the JIT vectorise; four at once saves stores. */
  private void addFourTaps(int tap, double[] out) {
    double[] x0 = past(tap);
    double[] x1 = past(tap + 1);
    double[] x2 = past(tap + 2);
    double[] x3 = past(tap + 3);
    double h0 = taps[tap];
    double h1 = taps[tap + 1];
    double h2 = taps[tap + 2];
    double h3 = taps[tap + 3];
    for (int c = 0; c < out.length; c++) {
      out[c] += (h0 * x0[c] + h1 * x1[c]) + (h2 * x2[c] + h3 * x3[c]);
    }
  }

  private double[] past(int fromOldest) {
    int row = next + fromOldest;
    return history[row < history.length ? row : row - history.length];
  }

  private static double[] lowPass(int factor) {
    double[] taps = new double[TAPS_PER_OUTPUT * factor];
    double middle = (taps.length - 1) / 2.0;
    Arrays.setAll(taps, i -> kaiserSinc((i - middle) / factor, TAPS_PER_OUTPUT));
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }

  /** sinc(x) under a Kaiser window of that width, not normalised. */
  static double kaiserSinc(double x, int width) {
    double along = 2 * x / width;
    double sinc = x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    return sinc * besselI0(KAISER_BETA * Math.sqrt(1 - along * along));
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
