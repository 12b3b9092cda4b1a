package org.rolandic.server.live;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.UdpOutput;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlShaper;
import org.rolandic.server.live.scoring.IdleWindow;
import org.rolandic.server.live.scoring.LatencyMeter;
import org.rolandic.server.live.scoring.ScoringLoop;
import org.rolandic.server.live.scoring.WarmUp;

/**
 * Owns the scoring thread, and keeps its source, decoder and outputs fitted to each other. All that
 * is slow to make is made on the caller's thread. Any thread may call it.
 */
final class ScoringThread implements AutoCloseable {
  private final Transport transport;
  private final EngineOptions options;
  private final List<UdpOutput> udp;
  private final LatencyMeter latency = new LatencyMeter();
  private final IdleWindow idleWindow = new IdleWindow(() -> System.nanoTime() / 1e9);
  private final ScoringLoop loop;
  private final Worker worker;
  private volatile @Nullable Model model;
  private volatile @Nullable ControlPublisher outputs;
  private volatile @Nullable Decoder decoder;
  private volatile @Nullable String modelMismatch;
  private volatile boolean adapt;
  private @Nullable SignalSource source;

  ScoringThread(Transport transport, EngineOptions options) {
    this.transport = transport;
    this.options = options;
    udp = options.udp().stream().map(UdpOutput::open).toList();
    adapt = options.decoding().adapt();
    loop = new ScoringLoop(transport, options.decoding(), latency, idleWindow);
    worker = Worker.start("scoring", Duration.ZERO, loop::step);
  }

  /** Switches to a model; one that does not fit the source is refused, and the old one goes on. */
  synchronized void use(Model next) {
    Decoder fitted = source == null ? null : decoderFor(next, source);
    WarmUp.inBackground(next, idleWindow);
    ControlPublisher old = outputs;
    boolean keep = old != null && old.suit(next, options.decoding());
    ControlPublisher opened =
        keep ? old : new ControlPublisher(transport, options.name(), options.decoding(), next, udp);
    call(() -> loop.use(fitted, opened));
    model = next;
    outputs = opened;
    decoder = fitted;
    modelMismatch = null;
    if (old != null && !keep) {
      old.close();
    }
  }

  /** Reads from another inlet. The old one is no longer pulled once this returns. */
  synchronized void attach(Inlet inlet, SignalSource next) {
    boolean same = next.equals(source);
    Decoder fitted = same ? decoder : tryToFit(next);
    call(
        () -> {
          loop.attach(inlet, next);
          if (!same) {
            loop.use(fitted, outputs);
          }
        });
    source = next;
    decoder = fitted;
  }

  synchronized void detach() {
    call(loop::detach);
    source = null;
    decoder = null;
    modelMismatch = null;
  }

  synchronized void adapt(boolean on) {
    adapt = on;
    call(() -> decoder().ifPresent(d -> d.adapt(on)));
  }

  synchronized void resetAdaptation() {
    call(() -> decoder().ifPresent(Decoder::resetAdaptation));
  }

  void mark(TimedMarker marker) {
    loop.post(() -> loop.mark(marker.text(), marker.time()));
  }

  void measured(SignalSource of, double clockOffset) {
    loop.post(() -> of.clock().measured(clockOffset));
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

  List<String> outputProblems() {
    return udp.stream().flatMap(output -> output.problem().stream()).toList();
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
    worker.close();
    outputs().ifPresent(ControlPublisher::close);
    udp.forEach(UdpOutput::close);
  }

  private @Nullable Decoder tryToFit(SignalSource to) {
    modelMismatch = null;
    try {
      return model().map(m -> decoderFor(m, to)).orElse(null);
    } catch (BadInputException e) {
      modelMismatch = e.getMessage();
      return null;
    }
  }

  private Decoder decoderFor(Model of, SignalSource to) {
    return new Decoder(
        of, to.rate(), to.channels(), new DecoderOptions(options.decoding().decisionRate(), adapt));
  }

  /** Runs a command on the scoring thread, and waits for it. */
  private void call(Runnable command) {
    CompletableFuture.runAsync(command, loop::post).join();
  }
}
