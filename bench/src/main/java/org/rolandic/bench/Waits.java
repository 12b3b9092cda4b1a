package org.rolandic.bench;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Sleeps, and waits for conditions with a timeout. */
final class Waits {
  private static final double TIMEOUT_SECONDS = 60;

  private Waits() {}

  static void sleep(double seconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (long left = end - System.nanoTime(); left > 0; left = end - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }

  static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > TIMEOUT_SECONDS * 1e9) {
        throw new IllegalStateException("Gave up waiting until " + what);
      }
      sleep(0.01);
    }
  }
}
