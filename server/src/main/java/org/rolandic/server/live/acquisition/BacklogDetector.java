package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Tells which samples are a backlog from a stall, whose decisions would come too late to be of use.
 * It goes by counts and arrival alone, as a stalled driver's stamps cannot be trusted.
 */
@API(status = INTERNAL)
public final class BacklogDetector {
  /** Silence for this many seconds is a stall. */
  public static final double STALL_SECONDS = 0.35;

  /** Decisions this many seconds behind the present are still worth sending. */
  private static final double MAX_LAG_SECONDS = 0.2;

  private static final double PROBE_SECONDS = 0.25;

  private final double rate;
  private double lastArrival = Double.NaN;
  private double lag;
  private double probeStart;
  private double lagAtProbe;

  public BacklogDetector(double rate) {
    this.rate = rate;
  }

  /** Takes the arrival of {@code count} samples, and returns whether they are a backlog. */
  public boolean behind(int count, double now) {
    double silence = now - lastArrival;
    lastArrival = now;
    if (silence > STALL_SECONDS) {
      lag += silence;
      startProbe(now);
    } else if (lag > 0) {
      lag += silence;
    }
    lag -= count / rate;
    if (lag > MAX_LAG_SECONDS && now - probeStart >= PROBE_SECONDS) {
      // A lag that is not shrinking is no backlog: those samples are lost, and this is the present.
      lag = lagAtProbe - lag < PROBE_SECONDS / 2 ? 0 : lag;
      startProbe(now);
    }
    lag = lag > MAX_LAG_SECONDS ? lag : 0;
    return lag > 0;
  }

  private void startProbe(double now) {
    probeStart = now;
    lagAtProbe = lag;
  }
}
