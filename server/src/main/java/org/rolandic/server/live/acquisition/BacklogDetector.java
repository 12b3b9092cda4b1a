package org.rolandic.server.live.acquisition;

/**
 * Tells which samples are a backlog from a stall, whose decisions would come too late to be of use.
 * It goes by counts and arrival alone, as a stalled driver's stamps cannot be trusted.
 */
final class BacklogDetector {

  /** Decisions this many seconds behind the present are still worth sending. */
  private static final double MAX_LAG_SECONDS = 0.2;

  private static final double PROBE_SECONDS = 0.25;

  private final double rate;
  private double lastArrival = Double.NaN;
  private double lag;
  private double probeStart;
  private double lagAtProbe;

  BacklogDetector(double rate) {
    this.rate = rate;
  }

  /** Takes the arrival of {@code count} samples, and returns whether they are a backlog. */
  boolean isBacklog(int count, double now, double stallSeconds) {
    double silence = now - lastArrival;
    lastArrival = now;
    if (silence > stallSeconds) {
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
