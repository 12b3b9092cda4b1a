package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.Text;

/**
 * Tells when the signal's stamps and the cues' are on clocks that differ by seconds. Both should be
 * fresh when they arrive, so skew = the signal's age on arrival − the cue's. A real delay looks the
 * same, so nothing is corrected. Any thread may call it.
 */
@API(status = INTERNAL)
public final class ClockSkewMeter {
  private static final double MAX_SKEW_SECONDS = 1;

  /** The signal's age is its least over two such spans, which passes over bursts and backlogs. */
  private static final double SPAN_SECONDS = 2;

  /** The skew at each of the last cues; NaN stands for a cue on this machine's clock. */
  private final double[] skews = new double[3];

  private int cues;
  private double spanStart;
  private double leastAge;
  private double leastAgeBefore;

  public ClockSkewMeter() {
    restart();
  }

  /** The source has been replaced, and its clock with it. */
  public synchronized void restart() {
    Arrays.fill(skews, Double.NaN);
    spanStart = Double.NaN;
    leastAge = Double.POSITIVE_INFINITY;
    leastAgeBefore = Double.NaN;
  }

  public synchronized void signalArrived(double ageSeconds, double now) {
    if (Double.isNaN(spanStart)) {
      spanStart = now;
    } else if (now - spanStart >= SPAN_SECONDS) {
      spanStart = now;
      leastAgeBefore = leastAge;
      leastAge = ageSeconds;
    }
    leastAge = Math.min(leastAge, ageSeconds);
  }

  public synchronized void cueArrived(double ageSeconds) {
    skews[cues] = signalAge() - ageSeconds;
    cues = (cues + 1) % skews.length;
  }

  public synchronized Optional<String> warning() {
    double median =
        Arrays.stream(skews)
            .map(skew -> Double.isNaN(skew) ? signalAge() : skew)
            .sorted()
            .toArray()[skews.length / 2];
    return Math.abs(median) > MAX_SKEW_SECONDS
        ? Optional.of(
            "The EEG's time stamps are "
                + Text.number(Math.abs(median), 2)
                + " s "
                + (median > 0 ? "behind" : "ahead of")
                + " the cues' clock, so trials may be cut from the wrong samples. Have both programs stamp with LSL's own clock.")
        : Optional.empty();
  }

  /** NaN until a whole span has passed. */
  private double signalAge() {
    return Math.min(leastAge, leastAgeBefore);
  }
}
