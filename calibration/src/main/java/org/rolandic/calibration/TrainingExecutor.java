package org.rolandic.calibration;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The threads of one training. Interrupting the thread that waits for them stops them all. */
final class TrainingExecutor implements AutoCloseable {
  private final ExecutorService pool;

  TrainingExecutor(int threads) {
    pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "rolandic-training");
              thread.setDaemon(true);

              return thread;
            });
  }

  /** Starts the work. The supplier waits for its result, and throws what it threw. */
  <T> Supplier<T> start(Callable<T> work) {
    Future<T> future = pool.submit(work);
    return () -> await(future);
  }

  /** The results for all indexes below {@code count}, in order. */
  <T> List<T> each(int count, IntFunction<T> work) {
    List<Supplier<T>> started =
        IntStream.range(0, count).mapToObj(i -> start(() -> work.apply(i))).toList();
    return started.stream().map(Supplier::get).toList();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Training was stopped.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
