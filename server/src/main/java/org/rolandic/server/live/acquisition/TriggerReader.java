package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.ObjDoubleConsumer;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Triggers;

/** Turns the triggers inside a source's channels into markers, at its own pace. For one thread. */
@API(status = INTERNAL)
public final class TriggerReader {
  private final SignalReader reader;
  private final double rate;
  private final Triggers triggers;
  private final ObjDoubleConsumer<String> listener;
  private final double[] times = new double[256];
  private final double[] samples;
  private long seen;

  /** The listener takes each code with its time on this machine's stream clock. */
  public TriggerReader(SignalSource source, ObjDoubleConsumer<String> listener) {
    this.listener = listener;
    reader = new SignalReader(source, 0);
    rate = source.rate();
    triggers = new Triggers(source.channels(), source.rate());
    samples = new double[times.length * source.channels().size()];
  }

  /** Looks at the samples that have come since the last call. */
  public void poll() {
    while (triggers.watching()) {
      int count = reader.read(samples, times);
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
                    : times[0] - (first - sample) / rate;
            listener.accept(Integer.toString(code), time);
          });
      seen += count;
    }
  }
}
