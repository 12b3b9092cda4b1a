package org.rolandic.server.live;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlShaper;
import org.rolandic.server.live.scoring.IdleWindow;
import org.rolandic.server.live.scoring.LatencyMeter;
import org.rolandic.server.live.scoring.ScoringLoop;

/**
 * The thread that runs the {@link ScoringLoop}, as other threads see it. Once it is closed, tasks
 * are dropped.
 */
final class ScoringThread implements AutoCloseable {
  private static final Duration SIGNAL_LAG_LIMIT = Duration.ofSeconds(1);

  private final Transport transport;
  private final LatencyMeter latency = new LatencyMeter();
  private final IdleWindow idleWindow = new IdleWindow(() -> System.nanoTime() / 1e9);
  private final ScoringLoop loop;
  private final Worker worker;
  private volatile boolean closed;

  ScoringThread(Transport transport, DecoderOptions decoding) {
    this.transport = transport;
    loop = new ScoringLoop(transport, decoding, latency, idleWindow);
    worker = Worker.start("scoring", Duration.ZERO, loop::step);
  }

  /** Runs a task between two chunks, waits for it, and throws what it threw. */
  synchronized void call(Consumer<ScoringLoop> task) {
    if (closed) {
      return;
    }
    try {
      CompletableFuture.runAsync(() -> task.accept(loop), loop::post).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  void mark(TimedMarker marker) {
    post(() -> loop.mark(marker.text(), marker.time()));
  }

  /**
   * Returns once the decoder has all markers so far. The signal lags behind them, so it is given a
   * moment to reach the one that ends a run; otherwise that run's last trial would still be open.
   */
  void flushMarkers() {
    double asked = transport.now();
    long deadline = System.nanoTime() + SIGNAL_LAG_LIMIT.toNanos();
    AtomicBoolean waiting = new AtomicBoolean(true);
    while (waiting.getAndSet(false) && System.nanoTime() - deadline < 0) {
      call(next -> waiting.set(next.holdsMarkerBefore(asked)));
    }
    call(ScoringLoop::flushMarkers);
  }

  void measured(SignalSource of, double clockOffset) {
    post(() -> of.clock().measured(clockOffset));
  }

  void shape(Shaping next) {
    loop.shape(
        new ControlShaper.Settings(next.gain(), next.biasX(), next.biasY(), next.smoothing()));
  }

  Shaping shaping() {
    ControlShaper.Settings now = loop.shaping();
    return new Shaping(now.gain(), now.biasX(), now.biasY(), now.smoothingSeconds());
  }

  Optional<ScoringLoop.Failure> failure() {
    return loop.failure();
  }

  IdleWindow idleWindow() {
    return idleWindow;
  }

  /** In microseconds. */
  Histogram latency() {
    return latency.recent(transport.now());
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    worker.close();
  }

  private void post(Runnable task) {
    if (!closed) {
      loop.post(task);
    }
  }
}
