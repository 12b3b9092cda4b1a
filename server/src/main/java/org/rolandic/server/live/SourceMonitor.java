package org.rolandic.server.live;

import java.util.ArrayList;
import java.util.List;
import org.rolandic.core.Text;
import org.rolandic.server.live.acquisition.ClockSkewMeter;
import org.rolandic.server.live.acquisition.RateMeter;
import org.rolandic.server.live.acquisition.SignalSource;

/**
 * Watches a source's rate, rhythm and clock, and says what is amiss. One thread updates it; any may
 * ask.
 */
final class SourceMonitor {
  /** Shorter pauses add little to the second of signal that a decision rests on. */
  private static final double NOTICEABLE_BURST_SECONDS = 0.3;

  private final SignalSource source;
  private final RateMeter rate;
  private final ClockSkewMeter skew = new ClockSkewMeter();
  private long samples;

  SourceMonitor(SignalSource source) {
    this.source = source;
    rate = new RateMeter(source);
  }

  void update(double now) {
    rate.update(now);
    long written = source.ring().written();
    if (written > samples) {
      samples = written;
      skew.signalArrived(source.lagSeconds(), now);
    }
  }

  /** Takes how old a cue was, by its stamp, when it arrived. */
  void cueArrived(double ageSeconds) {
    skew.cueArrived(ageSeconds);
  }

  /** The source has a new inlet. */
  void restart() {
    skew.restart();
  }

  /** 0 until known. */
  double measuredRate() {
    return rate.rate();
  }

  List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>();
    rate.warning().map(Notice.Kind.RATE::of).ifPresent(warnings::add);
    skew.warning().map(Notice.Kind.CLOCK::of).ifPresent(warnings::add);
    double burst = source.burstSeconds();
    if (burst >= NOTICEABLE_BURST_SECONDS) {
      warnings.add(
          Notice.Kind.BURSTS.of(
              "Samples arrive in bursts "
                  + Text.number(Math.round(10 * burst) / 10.0)
                  + " s apart, which delays control by as much. Lower the driver's chunk size, or the latency timer of its USB serial port."));
    }
    if (source.isStampedByArrival()) {
      warnings.add(
          Notice.Kind.CONNECTION.of(
              "The stream's time stamps do not count seconds, so its samples are stamped as they arrive."));
    }
    return warnings;
  }
}
