package org.rolandic.server.live;

import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/** The time from a sample's stamp to its decision's departure. Recording never waits. */
final class Latency {
  private static final long MOST_MICROS = 60_000_000;
  private static final double PERIOD = 30;

  private final SingleWriterRecorder recorder = new SingleWriterRecorder(MOST_MICROS, 2);
  private Histogram all = new Histogram(MOST_MICROS, 2);
  private Histogram thisPeriod = new Histogram(MOST_MICROS, 2);
  private Histogram sinceAsked = recorder.getIntervalHistogram();
  private double periodStart = Double.NEGATIVE_INFINITY;

  /** For the scoring thread. */
  void record(double seconds) {
    recorder.recordValue(Math.max(0, Math.min(MOST_MICROS, (long) (seconds * 1e6))));
  }

  /** The last half to whole minute, if it is asked at least that often. */
  synchronized EngineStatus.Percentiles percentiles(double now) {
    if (now - periodStart > PERIOD) {
      all = thisPeriod;
      thisPeriod = new Histogram(MOST_MICROS, 2);
      periodStart = now;
    }
    sinceAsked = recorder.getIntervalHistogram(sinceAsked);
    thisPeriod.add(sinceAsked);
    all.add(sinceAsked);
    return new EngineStatus.Percentiles(
        all.getTotalCount(),
        all.getValueAtPercentile(50) / 1e3,
        all.getValueAtPercentile(95) / 1e3,
        all.getValueAtPercentile(99) / 1e3,
        all.getMaxValue() / 1e3);
  }
}
