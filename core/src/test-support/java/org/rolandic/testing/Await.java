package org.rolandic.testing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Waits for what other threads and processes do. The deadline only keeps a failure from hanging.
 */
public final class Await {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private Await() {}

  /** Returns once the condition holds; fails the test if it never does. */
  public static void until(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (long pause = 50_000; !condition.getAsBoolean(); pause = Math.min(2 * pause, 10_000_000)) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("Gave up waiting until " + what);
      }
      LockSupport.parkNanos(pause);
    }
  }
}
