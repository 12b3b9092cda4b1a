package org.rolandic.server.live;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlShaper;
import org.rolandic.server.live.scoring.IdleWindow;
import org.rolandic.server.live.scoring.LatencyMeter;
import org.rolandic.server.live.scoring.ScoringLoop;
import org.rolandic.server.live.scoring.WarmUp;

/**
 * Owns the scoring thread, and keeps its source, decoder and outputs fitted to each other. All that
 * is slow to make is made on the caller's thread. Any thread may call it, also once it is closed.
 */
final class ScoringThread implements AutoCloseable {
  private final Transport transport;
  private final DecoderOptions decoding;
  private final OutputManager outputManager;
  private final LatencyMeter latency = new LatencyMeter();
  private final IdleWindow idleWindow = new IdleWindow(() -> System.nanoTime() / 1e9);
  private final ScoringLoop loop;
  private final Worker worker;
  private volatile @Nullable Model model;
  private volatile @Nullable ControlPublisher outputs;
  private volatile @Nullable Decoder decoder;
  private volatile @Nullable String modelMismatch;
  private volatile boolean adapt;
  private volatile boolean closed;
  private @Nullable SignalSource source;

  ScoringThread(Transport transport, DecoderOptions decoding, OutputManager outputManager) {
    this.transport = transport;
    this.decoding = decoding;
    this.outputManager = outputManager;
    adapt = decoding.adapt();
    loop = new ScoringLoop(transport, decoding, latency, idleWindow);
    worker = Worker.start("scoring", Duration.ZERO, loop::step);
  }

  /** Switches to a model; one that does not fit the source is refused, and the old one goes on. */
  synchronized void use(Model next) {
    if (closed) {
      throw new BadInputException("The server has stopped.");
    }
    Decoder fitted = source == null ? null : decoderFor(next, source);
    WarmUp.inBackground(next, idleWindow);
    install(next, fitted, () -> {});
    modelMismatch = null;
  }

  /** See {@link OutputManager#serve}. It takes effect with the next source or model. */
  synchronized void serve(String amplifier, boolean named) {
    outputManager.serve(amplifier, named);
  }

  /** Opens outputs that have waited for the amplifier to be known, once they may. */
  void openWaitingOutputs() {
    if (model != null && outputs == null) {
      synchronized (this) {
        if (outputs == null && !closed) {
          install(model, decoder, () -> {});
        }
      }
    }
  }

  /** Reads from another inlet. The old one is no longer pulled once this returns. */
  synchronized void attach(Inlet inlet, SignalSource next) {
    if (next.equals(source)) {
      call(() -> loop.attach(inlet, next));
      return;
    }
    source = next;
    Decoder fitted = null;
    modelMismatch = null;
    try {
      fitted = model == null ? null : decoderFor(model, next);
    } catch (BadInputException e) {
      modelMismatch = e.getMessage();
    }
    install(model, fitted, () -> loop.attach(inlet, next));
  }

  synchronized void detach() {
    call(loop::detach);
    source = null;
    decoder = null;
    modelMismatch = null;
  }

  synchronized void adapt(boolean on) {
    adapt = on;
    withDecoder(d -> d.adapt(on));
  }

  /** Runs an action on the scoring thread, if there is a decoder, and waits for it. */
  synchronized void withDecoder(Consumer<Decoder> action) {
    call(() -> decoder().ifPresent(action));
  }

  void mark(TimedMarker marker) {
    post(() -> loop.mark(marker.text(), marker.time()));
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

  boolean adapts() {
    return adapt;
  }

  Optional<Model> model() {
    return Optional.ofNullable(model);
  }

  Optional<ControlPublisher> outputs() {
    return Optional.ofNullable(outputs);
  }

  /** For its thread-safe questions only. */
  Optional<Decoder> decoder() {
    return Optional.ofNullable(decoder);
  }

  /** Why the model cannot run on the source, if it cannot. */
  Optional<String> modelMismatch() {
    return Optional.ofNullable(modelMismatch);
  }

  Optional<ScoringLoop.Failure> failure() {
    return loop.failure();
  }

  List<String> outputProblems() {
    return outputManager.problems();
  }

  IdleWindow idleWindow() {
    return idleWindow;
  }

  EngineStatus.Percentiles latency() {
    Histogram microseconds = latency.recent(transport.now());
    return new EngineStatus.Percentiles(
        microseconds.getTotalCount(),
        microseconds.getValueAtPercentile(50) / 1e3,
        microseconds.getValueAtPercentile(95) / 1e3,
        microseconds.getValueAtPercentile(99) / 1e3,
        microseconds.getMaxValue() / 1e3);
  }

  @Override
  public synchronized void close() {
    closed = true;
    worker.close();
    outputs().ifPresent(ControlPublisher::close);
    outputManager.close();
  }

  /** Has the loop run {@code first}, and take up the decoder and outputs for it, in one turn. */
  private void install(@Nullable Model next, @Nullable Decoder fitted, Runnable first) {
    ControlPublisher old = outputs;
    ControlPublisher opened =
        next == null ? old : outputManager.publisherFor(next, decisionRate(next), old);
    call(
        () -> {
          first.run();
          loop.use(fitted, opened);
        });
    model = next;
    outputs = opened;
    decoder = fitted;
    if (old != null && !old.equals(opened)) {
      old.close();
    }
  }

  private double decisionRate(Model of) {
    double rate = source == null ? of.rate() : source.rate();
    return rate / decoding.step(rate);
  }

  private Decoder decoderFor(Model of, SignalSource to) {
    return new Decoder(
        of, to.rate(), to.channels(), new DecoderOptions(decoding.decisionRate(), adapt));
  }

  private void post(Runnable task) {
    if (!closed) {
      loop.post(task);
    }
  }

  /**
   * Runs a task on the scoring thread, and waits for it. The caller holds the lock, so the thread
   * is not closed meanwhile.
   */
  private void call(Runnable task) {
    if (closed) {
      return;
    }
    try {
      CompletableFuture.runAsync(task, loop::post).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
