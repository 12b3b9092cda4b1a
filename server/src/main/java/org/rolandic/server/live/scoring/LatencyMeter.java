package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;
import org.apiguardian.api.API;

/** The time from a sample's stamp to its decision's departure. Recording never waits. */
@API(status = INTERNAL)
public final class LatencyMeter {
  private static final long MAX_MICROSECONDS = 60_000_000;
  private static final double PERIOD_SECONDS = 30;

  private final SingleWriterRecorder recorder = new SingleWriterRecorder(MAX_MICROSECONDS, 2);
  private Histogram all = new Histogram(MAX_MICROSECONDS, 2);
  private Histogram thisPeriod = new Histogram(MAX_MICROSECONDS, 2);
  private Histogram sinceAsked = recorder.getIntervalHistogram();
  private double periodStart = Double.NEGATIVE_INFINITY;

  /** For the scoring thread. */
  void record(double seconds) {
    recorder.recordValue(Math.max(0, Math.min(MAX_MICROSECONDS, (long) (seconds * 1e6))));
  }

  /** In microseconds, over the last half to whole minute, if it is asked at least that often. */
  public synchronized Histogram recent(double now) {
    if (now - periodStart > PERIOD_SECONDS) {
      all = thisPeriod;
      thisPeriod = new Histogram(MAX_MICROSECONDS, 2);
      periodStart = now;
    }
    sinceAsked = recorder.getIntervalHistogram(sinceAsked);
    thisPeriod.add(sinceAsked);
    all.add(sinceAsked);
    return all.copy();
  }
}
