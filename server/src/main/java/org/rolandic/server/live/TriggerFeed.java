package org.rolandic.server.live;

import java.util.function.Consumer;
import org.rolandic.core.signal.Triggers;

/** Turns the triggers inside a source's channels into markers, at its own pace. For one thread. */
final class TriggerFeed {
  private final SignalTap tap;
  private final Triggers triggers;
  private final Consumer<TimedMarker> listener;
  private final double[] times = new double[256];
  private final double[] samples;
  private long seen;

  TriggerFeed(Source source, Consumer<TimedMarker> listener) {
    this.listener = listener;
    tap = new SignalTap(source, 0);
    triggers = new Triggers(source.channels(), source.rate());
    samples = new double[times.length * source.channels().size()];
  }

  /** Looks at the samples that have come since the last call. */
  void poll() {
    while (triggers.watching()) {
      int count = tap.read(samples, times);
      if (count == 0) {
        return;
      }
      long first = seen;
      triggers.accept(
          samples,
          count,
          first,
          (channel, sample, code) -> {
            double time =
                sample >= first
                    ? times[(int) (sample - first)]
                    : times[0] - (first - sample) / tap.rate();
            listener.accept(new TimedMarker(Integer.toString(code), time, true));
          });
      seen += count;
    }
  }
}
