package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.Text;

/** Measures how many samples a second really arrive. One thread feeds it; any may read it. */
@API(status = INTERNAL)
public final class RateMeter {
  private static final double SPAN_SECONDS = 5;
  private static final double TOLERANCE = 0.1;

  /** A longer silence is a lost signal, not a slow one, and starts the span afresh. */
  private static final double MAX_SILENCE_SECONDS = 2;

  private final SignalSource source;
  private double spanStart = Double.NaN;
  private long samplesAtStart;
  private int interruptionsAtStart;
  private volatile double rate;

  public RateMeter(SignalSource source) {
    this.source = source;
  }

  public void update(double now) {
    double silence = source.silence(now);
    long samples = source.ring().written();
    // Spans run from one arrival to another, or they would hold a varying number of bursts.
    double arrival = now - silence;
    boolean flowing = silence <= MAX_SILENCE_SECONDS;
    boolean due = arrival - spanStart >= SPAN_SECONDS;
    if (flowing && due) {
      double measured = (double) (samples - samplesAtStart) / (arrival - spanStart);
      // A stall's backlog may hold samples from before the span.
      rate =
          source.interruptions() == interruptionsAtStart
              ? measured
              : Math.min(measured, Math.max(rate, source.rate()));
    }
    if (!flowing || due || Double.isNaN(spanStart)) {
      spanStart = flowing ? arrival : Double.NaN;
      samplesAtStart = samples;
      interruptionsAtStart = source.interruptions();
    }
  }

  /** 0 until known. */
  public double rate() {
    return rate;
  }

  public Optional<String> warning() {
    double measured = rate;
    if (measured == 0 || Math.abs(measured / source.rate() - 1) <= TOLERANCE) {
      return Optional.empty();
    }
    String rates =
        "The stream declares "
            + Text.number(source.rate())
            + " Hz, but "
            + (measured < source.rate() ? "only " : "")
            + Text.number(measured, 3)
            + " samples a second arrive; ";
    return Optional.of(
        rates
            + (measured < source.rate()
                ? "check the amplifier's wireless link and its rate setting."
                : "the filters then pass the wrong frequencies, so correct the rate in its LSL program."));
  }
}
