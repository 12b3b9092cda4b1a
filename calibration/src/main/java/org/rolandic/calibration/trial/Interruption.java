package org.rolandic.calibration.trial;

import java.util.concurrent.CancellationException;

/** Lets long work end when its thread is interrupted. */
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if the thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Training was stopped.");
    }
  }
}
