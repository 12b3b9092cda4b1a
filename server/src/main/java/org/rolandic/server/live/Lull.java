package org.rolandic.server.live;

import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;

/**
 * The time after a decision has left, in which scoring needs no processor. A thread that wakes on a
 * core that is in use may wait milliseconds for its turn, and a collection stops all threads. So
 * work that can wait starts here, and with it the compiling and collecting that it sets off.
 */
final class Lull {
  /** In so many seconds liblsl has sent the decision, and a local receiver has taken it. */
  private static final double DELIVERY = 0.001;

  /** Work starts at least so many seconds before the next decision, where there is that long. */
  private static final double ROOM = 0.007;

  /** A thread cannot aim its waking at fewer seconds than this. */
  private static final double NARROWEST = 0.001;

  private final DoubleSupplier clock;
  private volatile double lastDecision = Double.NaN;
  private volatile double step;

  /** The clock is in seconds. */
  Lull(DoubleSupplier clock) {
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
  Runnable before(Runnable work) {
    return () -> {
      await();
      work.run();
    };
  }

  double secondsAway() {
    double since = clock.getAsDouble() - lastDecision;
    double period = step;
    if (!(since < period + CatchUp.STALL) || period < 2 * (DELIVERY + NARROWEST)) {
      return 0;
    }
    double phase = Math.max(0, since) % period;
    if (phase < DELIVERY) {
      return DELIVERY - phase;
    }
    return phase <= Math.max(period - ROOM, DELIVERY + NARROWEST) ? 0 : period - phase + DELIVERY;
  }
}
