package org.rolandic.server.live;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.UdpOutput;

/**
 * Owns the scoring thread, and keeps its source, decoder and outputs fitted to each other. All that
 * is slow to make is made on the caller's thread. Any thread may call it.
 */
final class Scorer implements AutoCloseable {
  private final Transport transport;
  private final EngineOptions options;
  private final List<UdpOutput> udp;
  private final Latency latency = new Latency();
  private final Lull lull = new Lull(() -> System.nanoTime() / 1e9);
  private final ScoringLoop loop;
  private final Worker worker;
  private volatile @Nullable Model model;
  private volatile @Nullable Outputs outputs;
  private volatile @Nullable Decoder decoder;
  private volatile @Nullable String misfit;
  private volatile boolean adapt;
  private @Nullable Source source;

  Scorer(Transport transport, EngineOptions options) {
    this.transport = transport;
    this.options = options;
    udp = options.udp().stream().map(UdpOutput::open).toList();
    adapt = options.decoding().adapt();
    loop = new ScoringLoop(transport, options.decoding(), latency, lull);
    worker = Worker.start("scoring", Duration.ZERO, loop::step);
  }

  /** Switches to a model; one that does not fit the source is refused, and the old one goes on. */
  synchronized void use(Model next) {
    Decoder fitted = source == null ? null : decoderFor(next, source);
    WarmUp.inBackground(next, lull);
    Outputs old = outputs;
    boolean keep = old != null && old.suit(next, options);
    Outputs opened = keep ? old : new Outputs(transport, options, next, udp);
    call(() -> loop.use(fitted, opened));
    model = next;
    outputs = opened;
    decoder = fitted;
    misfit = null;
    if (old != null && !keep) {
      old.close();
    }
  }

  /** Reads from another inlet. The old one is no longer pulled once this returns. */
  synchronized void attach(Inlet inlet, Source next) {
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
    misfit = null;
  }

  synchronized void adapt(boolean on) {
    adapt = on;
    call(() -> decoder().ifPresent(d -> d.adapt(on)));
  }

  synchronized void resetAdaptation() {
    call(() -> decoder().ifPresent(Decoder::resetAdaptation));
  }

  void mark(TimedMarker marker) {
    loop.post(() -> loop.mark(marker));
  }

  void measured(Source of, double clockOffset) {
    loop.post(() -> of.clock().measured(clockOffset));
  }

  void shape(Shaping shaping) {
    loop.shape(shaping);
  }

  Shaping shaping() {
    return loop.shaping();
  }

  boolean adapts() {
    return adapt;
  }

  Optional<Model> model() {
    return Optional.ofNullable(model);
  }

  Optional<Outputs> outputs() {
    return Optional.ofNullable(outputs);
  }

  /** For its thread-safe questions only. */
  Optional<Decoder> decoder() {
    return Optional.ofNullable(decoder);
  }

  /** Why the model cannot run on the source, if it cannot. */
  Optional<String> misfit() {
    return Optional.ofNullable(misfit);
  }

  List<String> outputProblems() {
    return udp.stream().flatMap(output -> output.problem().stream()).toList();
  }

  Lull lull() {
    return lull;
  }

  EngineStatus.Percentiles latency() {
    return latency.percentiles(transport.now());
  }

  @Override
  public synchronized void close() {
    worker.close();
    outputs().ifPresent(Outputs::close);
    udp.forEach(UdpOutput::close);
  }

  private @Nullable Decoder tryToFit(Source to) {
    misfit = null;
    try {
      return model().map(m -> decoderFor(m, to)).orElse(null);
    } catch (BadInputException e) {
      misfit = e.getMessage();
      return null;
    }
  }

  private Decoder decoderFor(Model of, Source to) {
    return new Decoder(
        of, to.rate(), to.channels(), new DecoderOptions(options.decoding().decisionRate(), adapt));
  }

  /** Runs a command on the scoring thread, and waits for it. */
  private void call(Runnable command) {
    CompletableFuture.runAsync(command, loop::post).join();
  }
}
