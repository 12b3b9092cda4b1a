package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import org.apiguardian.api.API;
import org.rolandic.server.live.acquisition.SignalSource;

/**
 * The time between one decision and the next, in which scoring needs no processor. A thread that
 * wakes on a core that is in use may wait milliseconds for its turn, and a collection stops all
 * threads. So work that can wait starts here, and with it the compiling and collecting that it sets
 * off.
 */
@API(status = INTERNAL)
public final class IdleWindow {
  /** In so many seconds liblsl has sent the decision, and a local receiver has taken it. */
  private static final double DELIVERY_SECONDS = 0.001;

  /** Work starts at least so many seconds before the next decision, where there is that long. */
  private static final double MIN_WORK_SECONDS = 0.007;

  /** A thread cannot aim its waking at fewer seconds than this. */
  private static final double TIMER_RESOLUTION_SECONDS = 0.001;

  private final DoubleSupplier clock;
  private volatile double lastDecision = Double.NaN;
  private volatile double step;

  /** The clock is in seconds. */
  public IdleWindow(DoubleSupplier clock) {
    this.clock = clock;
  }

  /** For the scoring thread: a decision has just left, and the next is due in so many seconds. */
  void decided(double secondsToNext) {
    step = secondsToNext;
    lastDecision = clock.getAsDouble();
  }

  /** Waits for it, which takes under 10 ms, and no time while no decisions flow. Any thread may. */
  void await() {
    double seconds = secondsAway();
    if (seconds > 0) {
      LockSupport.parkNanos((long) (seconds * 1e9));
    }
  }

  /** The work, with that wait before it. */
  public Runnable before(Runnable work) {
    return () -> {
      await();
      work.run();
    };
  }

  double secondsAway() {
    double since = clock.getAsDouble() - lastDecision;
    double period = step;
    if (!(since < period + SignalSource.PROMPT_STALL_SECONDS)
        || period < 2 * (DELIVERY_SECONDS + TIMER_RESOLUTION_SECONDS)) {
      return 0;
    }
    double phase = Math.max(0, since) % period;
    if (phase < DELIVERY_SECONDS) {
      return DELIVERY_SECONDS - phase;
    }
    return phase <= Math.max(period - MIN_WORK_SECONDS, DELIVERY_SECONDS + TIMER_RESOLUTION_SECONDS)
        ? 0
        : period - phase + DELIVERY_SECONDS;
  }
}
