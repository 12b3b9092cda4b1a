package org.rolandic.server.live.acquisition;

import org.rolandic.core.timing.RateEstimate;

/**
 * Makes a live signal's stamps run in seconds. Unix time in ms, µs or ns is rescaled. Stamps that
 * keep pace with neither the samples nor their arrival, such as counters and constants, are
 * replaced by the time of arrival. For one thread; it allocates nothing.
 */
final class StampRepair {

  private static final double SPAN_SECONDS = 0.25;
  private static final double MAX_PACE_RATIO = 10;

  /** A clock that is stepped spoils one span, and a wrong unit spoils all. */
  private static final int BAD_SPANS_TO_REPLACE = 3;

  private final double rate;
  private double spanStamp;
  private double spanArrival = Double.NaN;
  private long spanSamples;
  private int badSpans;
  private double lastReplaced = Double.NEGATIVE_INFINITY;
  private volatile boolean replacing;

  StampRepair(double rate) {
    this.rate = rate;
  }

  static double toSeconds(double stamp) {
    return stamp * RateEstimate.unixUnitSeconds(stamp);
  }

  /** Repairs a chunk's stamps in place. The {@code arrival} is on the source machine's clock. */
  void repair(double[] stamps, int count, double arrival) {
    for (int i = 0; i < count; i++) {
      if (replacing) {
        lastReplaced = Math.max(lastReplaced, arrival - (count - 1 - i) / rate);
      }
      stamps[i] = replacing ? lastReplaced : toSeconds(stamps[i]);
    }
    if (!replacing) {
      checkPace(stamps[count - 1], count, arrival);
    }
  }

  /** Any thread may ask. */
  boolean isReplacing() {
    return replacing;
  }

  private void checkPace(double stamp, int count, double arrival) {
    spanSamples += count;
    double bySamples = (double) spanSamples / rate;
    double byArrival = arrival - spanArrival;
    if (!Double.isNaN(byArrival)) {
      if (Math.min(bySamples, byArrival) < SPAN_SECONDS) {
        return;
      }
      double byStamps = stamp - spanStamp;
      boolean keepsPace =
          byStamps > Math.min(bySamples, byArrival) / MAX_PACE_RATIO
              && byStamps < Math.max(bySamples, byArrival) * MAX_PACE_RATIO;
      badSpans = keepsPace ? 0 : badSpans + 1;
      replacing = badSpans >= BAD_SPANS_TO_REPLACE;
    }
    spanStamp = stamp;
    spanArrival = arrival;
    spanSamples = 0;
  }
}
