package org.rolandic.server.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the scoring thread's slow work on another thread, in order, and outlives a task that fails.
 */
final class SerialExecutor implements Executor, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SerialExecutor.class);

  private final String name;
  private final ThreadPoolExecutor pool;
  private volatile boolean failed;

  SerialExecutor(String name) {
    this.name = "rolandic-" + name;
    pool =
        new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), this::newThread);
    // Else the scoring thread would be the one to start it.
    pool.prestartCoreThread();
  }

  /** It never waits. */
  @Override
  public void execute(Runnable task) {
    pool.execute(
        () -> {
          try {
            task.run();
          } catch (Throwable thrown) {
            failed = true;
            LOG.error("{} failed, and goes on: {}", name, thrown.toString(), thrown);
          }
        });
  }

  /** Waits for the tasks so far. It must not be closed meanwhile. */
  void await() {
    if (!pool.isShutdown()) {
      CompletableFuture.runAsync(() -> {}, pool).join();
    }
  }

  boolean hasFailed() {
    return failed;
  }

  /** Waits for the tasks so far, and takes no more. */
  @Override
  public void close() {
    await();
    pool.shutdown();
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
