package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.filter.Decimator;

/**
 * The first steps of decoding and of training alike: picks channels, brings them to the working
 * rate, and holds the last good value in place of one that is not a number. Working sample m is
 * complete with source sample (m + 1) × decimation − 1.
 */
@API(status = INTERNAL)
public final class FrontEnd {
  /** No amplifier gives this in any unit, and its square is still far from overflowing. */
  private static final double LARGEST_VALUE = 1e15;

  private final int[] picks;
  private final boolean adjacent;
  private final Decimator decimator;
  private final double[] fresh;
  private final double[] sample;
  private final boolean[] repaired;
  private boolean anyRepaired;

  /**
   * Starts before the first sample.
   *
   * @param picks the source's channels to keep, in the order wanted; −1 gives zeros
   */
  public FrontEnd(int[] picks, int decimation) {
    this.picks = picks.clone();
    adjacent =
        IntStream.range(0, picks.length).allMatch(i -> picks[i] == Math.max(0, picks[0]) + i);
    decimator = new Decimator(decimation, picks.length);
    fresh = new double[picks.length];
    sample = new double[picks.length];
    repaired = new boolean[picks.length];
  }

  /** Takes the source sample that starts at {@code offset}; true when a working sample is ready. */
  public boolean accept(double[] samples, int offset) {
    double[] slot = decimator.slot();
    if (adjacent) {
      System.arraycopy(samples, offset + picks[0], slot, 0, slot.length);
    } else {
      for (int c = 0; c < slot.length; c++) {
        slot[c] = picks[c] < 0 ? 0 : samples[offset + picks[c]];
      }
    }
    if (!decimator.advance(fresh)) {
      return false;
    }
    anyRepaired = false;
    for (int c = 0; c < sample.length; c++) {
      repaired[c] = !(Math.abs(fresh[c]) < LARGEST_VALUE);
      if (repaired[c]) {
        anyRepaired = true;
      } else {
        sample[c] = fresh[c];
      }
    }
    return true;
  }

  /** The newest working sample, [picks]. The caller must not change it. */
  public double[] sample() {
    return sample;
  }

  /** Whether that channel of the newest working sample is a stand-in. */
  public boolean repaired(int channel) {
    return repaired[channel];
  }

  /** Whether any channel of the newest working sample is a stand-in. */
  public boolean anyRepaired() {
    return anyRepaired;
  }

  /** The next sample does not follow on from the last. */
  public void restart() {
    decimator.restart();
  }
}
