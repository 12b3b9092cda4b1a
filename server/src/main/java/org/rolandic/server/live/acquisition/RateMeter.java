package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.Text;

/** Measures how many samples a second really arrive, over stretches without a stall. */
@API(status = INTERNAL)
public final class RateMeter {
  private static final double SPAN_SECONDS = 5;
  private static final double TOLERANCE = 0.1;

  private double since = Double.NaN;
  private long samplesThen;
  private volatile double rate;

  /** Takes the count of samples so far, and whether they are flowing. For one thread. */
  public void update(long samples, double now, boolean flowing) {
    boolean due = now - since >= SPAN_SECONDS;
    if (flowing && due) {
      rate = (samples - samplesThen) / (now - since);
    }
    if (!flowing || due || Double.isNaN(since)) {
      since = flowing ? now : Double.NaN;
      samplesThen = samples;
    }
  }

  /** 0 until known. */
  public double rate() {
    return rate;
  }

  public Optional<String> warning(double declared) {
    return rate > 0 && rate < (1 - TOLERANCE) * declared
        ? Optional.of(
            "The stream declares "
                + Text.number(declared)
                + " Hz, but only "
                + Text.number(rate, 3)
                + " samples a second arrive; check the amplifier's wireless link and its rate setting.")
        : Optional.empty();
  }
}
