package org.rolandic.server.live;

import java.util.Optional;
import org.rolandic.core.Text;

/** Measures how many samples a second really arrive, over stretches without a stall. */
final class RateMeter {
  private static final double SPAN = 5;
  private static final double TOLERANCE = 0.1;

  private double since = Double.NaN;
  private long samplesThen;
  private volatile double rate;

  /** Takes the count of samples so far, and whether they are flowing. For one thread. */
  void update(long samples, double now, boolean flowing) {
    boolean due = now - since >= SPAN;
    if (flowing && due) {
      rate = (samples - samplesThen) / (now - since);
    }
    if (!flowing || due || Double.isNaN(since)) {
      since = flowing ? now : Double.NaN;
      samplesThen = samples;
    }
  }

  /** 0 until known. */
  double rate() {
    return rate;
  }

  Optional<String> warning(double declared) {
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
