package org.rolandic.server.cli.terminal;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;

/**
 * Ctrl-C, as something that a command can wait for. The process stays until this is closed, so open
 * it first in a try-with-resources: outputs then go neutral and recordings end properly.
 */
@API(status = INTERNAL)
public final class StopSignal implements AutoCloseable {
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(10);

  private final CountDownLatch asked = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::stopAndLeave, "rolandic-stop");

  private final Duration grace;
  private volatile int status;

  public StopSignal() {
    this(SHUTDOWN_TIMEOUT);
  }

  /** For a command that has work of up to that length left to do after Ctrl-C. */
  public StopSignal(Duration grace) {
    this.grace = grace;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Waits at most that long, and returns whether the user has asked to stop. */
  public boolean await(Duration most) {
    return await(asked, most);
  }

  public boolean asked() {
    return asked.getCount() == 0;
  }

  /** Sets the exit status that follows Ctrl-C, where the work left to do has failed. */
  public void failWith(int exitStatus) {
    status = exitStatus;
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The hook is running already, and ends the process.
    }
  }

  private void stopAndLeave() {
    asked.countDown();
    // Ctrl-C is the ordinary way to end a server, so a tidy end counts as done.
    Runtime.getRuntime().halt(await(finished, grace) ? status : 1);
  }

  private static boolean await(CountDownLatch latch, Duration most) {
    try {
      return latch.await(most.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
