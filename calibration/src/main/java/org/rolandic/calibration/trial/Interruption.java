package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CancellationException;
import org.apiguardian.api.API;

/** Lets long work end when its thread is interrupted. */
@API(status = INTERNAL)
public final class Interruption {
  private Interruption() {}

  /** Throws {@link CancellationException} if the thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Training was stopped.");
    }
  }
}
