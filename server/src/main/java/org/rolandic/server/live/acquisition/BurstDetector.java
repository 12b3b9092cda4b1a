package org.rolandic.server.live.acquisition;

import java.util.Arrays;

/**
 * Learns how long a source usually pauses between bursts of samples, so that only a longer silence
 * counts as a stall. The usual pause is the third longest of the last 16, so isolated stalls never
 * raise it. One thread feeds it, without allocating; any may read it.
 */
final class BurstDetector {
  /** A shorter silence is ordinary chunking. */
  static final double MIN_PAUSE_SECONDS = 0.1;

  private static final double MAX_PAUSE_SECONDS = 1.5;

  /** A source that has flowed for this long without a pause is prompt again. */
  private static final double PROMPT_SECONDS = 1;

  private static final double STALL_PAUSES = 1.5;

  private final double[] pauses = new double[16];
  private int next;
  private double secondsWithoutPause;
  private volatile double interval;

  /** Takes the silence before a chunk, in seconds. */
  void observe(double silence) {
    if (silence < MIN_PAUSE_SECONDS) {
      secondsWithoutPause += silence;
      if (secondsWithoutPause > PROMPT_SECONDS && next > 0) {
        Arrays.fill(pauses, 0);
        next = 0;
        interval = 0;
      }
    } else if (silence <= MAX_PAUSE_SECONDS) {
      secondsWithoutPause = 0;
      pauses[next % pauses.length] = silence;
      next = next % pauses.length + 1;
      interval = thirdLongest();
    }
  }

  /** The usual pause; 0 for a prompt source. */
  double intervalSeconds() {
    return interval;
  }

  /** A longer silence is a stall. */
  double stallSeconds() {
    return Math.max(SignalSource.PROMPT_STALL_SECONDS, STALL_PAUSES * interval);
  }

  private double thirdLongest() {
    double first = 0;
    double second = 0;
    double third = 0;
    for (double pause : pauses) {
      third = Math.max(third, Math.min(second, pause));
      second = Math.max(second, Math.min(first, pause));
      first = Math.max(first, pause);
    }
    return third;
  }
}
