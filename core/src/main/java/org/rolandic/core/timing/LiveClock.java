package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Turns a live source's stamps into this machine's time. LSL's clock offset does that for a source
 * that stamps as it should. For one that uses another time base, or whose clock is stepped, the
 * samples' arrival supplies the rest. One thread feeds it; any may read it.
 */
@API(status = INTERNAL)
public final class LiveClock {
  /** Fresh samples that seem this many seconds old, or early, are on another time base. */
  private static final double OTHER_CLOCK_SECONDS = 10;

  /** Bursts move stamps by up to a chunk's length, so only a larger jump is a step of the clock. */
  private static final double CLOCK_STEP_SECONDS = 2;

  /** A jump forward beyond this many seconds, which real time bears out, means lost samples. */
  private static final double MIN_LOSS_SECONDS = 0.35;

  /** How fast two clocks may drift apart, in seconds a second. */
  private static final double MAX_DRIFT = 2e-4;

  private final double rate;
  private volatile double total;
  private volatile boolean measured;
  private double offset;
  private double shift;
  private boolean started;
  private boolean byArrival;
  private volatile double lastStamp;
  private double lastArrival;

  public LiveClock(double rate) {
    this.rate = rate;
  }

  /** Takes LSL's latest estimate of local time minus the source machine's time. */
  public void measured(double clockOffset) {
    double change = clockOffset - offset;
    offset = clockOffset;
    if (byArrival) {
      // Arrival has already accounted for it; if it accounts for everything, it takes over.
      shift -= change;
      if (Math.abs(shift) < CLOCK_STEP_SECONDS && Math.abs(change) > CLOCK_STEP_SECONDS) {
        shift = 0;
        byArrival = false;
      }
    }
    total = offset + shift;
    measured = true;
  }

  /**
   * Takes a chunk of {@code count} samples whose newest has that {@code stamp}, and returns whether
   * samples were lost before it.
   */
  public boolean observe(double stamp, int count, double arrival) {
    return observe(stamp, count, arrival, MIN_LOSS_SECONDS);
  }

  /** The same, for a source whose stamps may jump by {@code toleranceSeconds} with nothing lost. */
  public boolean observe(double stamp, int count, double arrival, double toleranceSeconds) {
    if (!Double.isFinite(stamp)) {
      return false;
    }
    double age = arrival - local(stamp);
    double advance = stamp - lastStamp;
    double elapsed = arrival - lastArrival;
    double jump = advance - count / rate;
    boolean stepped =
        started
            ? Math.abs(jump) > CLOCK_STEP_SECONDS
                && Math.abs(advance - elapsed) > CLOCK_STEP_SECONDS
                && Math.abs(age) > CLOCK_STEP_SECONDS
            : Math.abs(age) > OTHER_CLOCK_SECONDS;
    if (stepped) {
      byArrival = true;
      shift += age;
    } else if (byArrival) {
      // The quickest chunk is nearest the truth; slower ones may pull only as fast as clocks drift.
      shift += Math.min(age, MAX_DRIFT * elapsed);
    }
    boolean lost = started && !stepped && jump > toleranceSeconds;
    total = offset + shift;
    started = true;
    lastStamp = stamp;
    lastArrival = arrival;
    return lost;
  }

  /** The source has been replaced, and the new one's clock may be any. */
  public void restart() {
    started = false;
    byArrival = false;
    measured = false;
    shift = 0;
    total = offset;
  }

  /** Whether LSL's estimate has come, which takes most of a second after connecting. */
  public boolean isMeasured() {
    return measured;
  }

  /** That estimate, or 0. For the feeding thread. */
  public double measuredOffset() {
    return offset;
  }

  /** Whether a stamp that is so many seconds old on arrival is on another time base. */
  public static boolean isOtherClock(double ageSeconds) {
    return !(Math.abs(ageSeconds) <= OTHER_CLOCK_SECONDS);
  }

  public double local(double stamp) {
    return stamp + offset();
  }

  /** What is added to a stamp to give local time. */
  public double offset() {
    return total;
  }

  /** The same for a marker from another stream, which has just arrived. */
  public double offsetOfMarker(double stamp, double clockOffset, double arrival) {
    if (!isOtherClock(arrival - (stamp + clockOffset))) {
      return clockOffset;
    }
    return sharesTimeBase(stamp, arrival) ? offset() : arrival - stamp;
  }

  /**
   * Whether another stream's fresh stamp is on this source's time base, which then places it more
   * exactly than its arrival can.
   */
  public boolean sharesTimeBase(double stamp, double arrival) {
    // A recording that is replayed at raised speed runs ahead of the clock, markers and all.
    return !isOtherClock(arrival - local(stamp))
        || (local(stamp) > arrival && !isOtherClock(stamp - lastStamp));
  }
}
