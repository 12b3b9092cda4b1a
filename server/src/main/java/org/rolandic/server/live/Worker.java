package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apiguardian.api.API;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one step until it is closed, and outlives a step that fails. */
@API(status = INTERNAL)
public final class Worker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final long AFTER_FAILURE_NANOS = 200_000_000;

  private final Thread thread;
  private volatile boolean running = true;

  private Worker(String name, Duration pause, Runnable step) {
    thread = new Thread(() -> repeat(pause.toNanos(), step), "rolandic-" + name);
    thread.setDaemon(true);
  }

  /**
   * Starts to run {@code step}, with a {@code pause} after each. A step must end within seconds.
   */
  public static Worker start(String name, Duration pause, Runnable step) {
    Worker worker = new Worker(name, pause, step);
    worker.thread.start();
    return worker;
  }

  /** Lets the step in hand finish, and waits for that. It is not interrupted: that closes files. */
  @Override
  public void close() {
    running = false;
    LockSupport.unpark(thread);
    try {
      thread.join();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
    }
  }

  private void repeat(long pauseNanos, Runnable step) {
    String lastFailure = "";
    while (running) {
      long pause = pauseNanos;
      try {
        step.run();
      } catch (Throwable e) {
        if (!e.toString().equals(lastFailure)) {
          lastFailure = e.toString();
          LOG.error("{} failed, and goes on: {}", thread.getName(), lastFailure, e);
        }
        pause = Math.max(pause, AFTER_FAILURE_NANOS);
      }
      if (pause > 0 && running) {
        LockSupport.parkNanos(pause);
      }
    }
  }
}
