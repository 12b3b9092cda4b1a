package org.rolandic.server.live;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlShaper;
import org.rolandic.server.live.scoring.CommandStep;
import org.rolandic.server.live.scoring.IdleWindow;
import org.rolandic.server.live.scoring.LatencyMeter;
import org.rolandic.server.live.scoring.ScoringLoop;
import org.rolandic.server.live.scoring.WarmUp;

/**
 * Owns the scoring thread, and keeps its source, decoder and outputs fitted to each other. All that
 * is slow to make is made on the caller's thread. Any thread may call it, also once it is closed.
 */
final class ScoringThread implements AutoCloseable {
  /** Makes a model for a source's channels, or throws {@link BadInputException}. */
  @FunctionalInterface
  interface ModelMaker {
    Model make(double rate, ChannelChoice channels);
  }

  private final Transport transport;
  private final DecoderOptions decoding;
  private final OutputManager outputManager;
  private final CommandDispatcher commands;
  private final LatencyMeter latency = new LatencyMeter();
  private final IdleWindow idleWindow = new IdleWindow(() -> System.nanoTime() / 1e9);
  private final SerialExecutor learner = new SerialExecutor("learner");
  private final ScoringLoop loop;
  private final Worker worker;
  private volatile @Nullable Model model;
  private volatile @Nullable ControlPublisher outputs;
  private volatile @Nullable Decoder decoder;
  private volatile @Nullable String modelMismatch;
  private volatile boolean adapt;
  private volatile boolean learn;
  private volatile boolean closed;
  private @Nullable ModelMaker maker;
  private @Nullable SignalSource source;
  private ChannelRequest channels = ChannelRequest.AUTOMATIC;

  ScoringThread(
      Transport transport,
      DecoderOptions decoding,
      OutputManager outputManager,
      CommandDispatcher commands) {
    this.transport = transport;
    this.decoding = decoding;
    this.outputManager = outputManager;
    this.commands = commands;
    adapt = decoding.adapt();
    loop = new ScoringLoop(transport, decoding, latency, idleWindow);
    worker = Worker.start("scoring", Duration.ZERO, loop::step);
  }

  /** Switches to a model; one that does not fit the source is refused, and the old one goes on. */
  synchronized void use(Model next) {
    switchTo(next);
    maker = null;
  }

  /** The same for a model that is made for each source, once there is one. */
  synchronized void use(ModelMaker next) {
    switchTo(source == null ? null : next.make(source.rate(), source.choose(channels)));
    maker = next;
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
  synchronized void attach(Inlet inlet, SignalSource next, ChannelRequest request) {
    if (next.equals(source)) {
      call(() -> loop.attach(inlet, next));
      return;
    }
    finishRun();
    source = next;
    channels = request;
    refit(next, () -> loop.attach(inlet, next));
  }

  /** The user has picked other channels of the same source. */
  synchronized void pick(ChannelRequest request) {
    boolean changed = !request.equals(channels);
    channels = request;
    if (changed && maker != null && source != null && !hasLearnt()) {
      refit(source, () -> {});
    }
  }

  synchronized void detach() {
    finishRun();
    call(loop::detach);
    source = null;
    decoder = null;
    modelMismatch = null;
  }

  synchronized void adapt(boolean on) {
    adapt = on;
    withDecoder(d -> d.adapt(on));
  }

  synchronized void learn(boolean on) {
    Optional<String> objection = model().flatMap(Model::whyCannotLearn);
    if (on && objection.isPresent()) {
      throw new BadInputException(objection.get());
    }
    if (on != learn) {
      learn = on;
      withDecoder(on ? this::startLearning : Decoder::stopLearning);
      warmUp(on);
    }
  }

  /** Waits until the trials that have ended are learnt from, and returns the model. */
  synchronized Optional<Model> finishRun() {
    if (decoder != null) {
      flushMarkers();
      withDecoder(Decoder::finishTrials);
      learner.await();
      model = model().orElse(null);
    }
    return model();
  }

  synchronized void commands(@Nullable CommandOptions options) {
    boolean wasOn = commands.step().isPresent();
    commands.configure(options, closed ? null : model);
    commands.follow(closed ? null : outputs);
    CommandStep step = commands.step().orElse(null);
    call(() -> loop.useCommands(step));
    if (options != null) {
      withDetector(detector -> detector.setFalsePerMinute(options.falsePerMinute()));
    }
    warmUp(!wasOn && step != null);
  }

  synchronized void awaitCommands() {
    commands.await();
  }

  /** Runs an action on the scoring thread, if there is a decoder, and waits for it. */
  synchronized void withDecoder(Consumer<Decoder> action) {
    call(() -> decoder().ifPresent(action));
  }

  /** The same, if commands are given. */
  synchronized void withDetector(Consumer<CommandDetector> action) {
    call(() -> commands.step().map(CommandStep::detector).ifPresent(action));
  }

  void mark(TimedMarker marker) {
    post(() -> loop.mark(marker.text(), marker.time()));
  }

  /**
   * Gives the decoder the markers whose samples have not yet come, such as the one that ends a run.
   */
  void flushMarkers() {
    post(loop::flushMarkers);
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

  boolean learns() {
    return learn;
  }

  /** With all that has been learnt so far. */
  Optional<Model> model() {
    return decoder().map(Decoder::model).or(() -> Optional.ofNullable(model));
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

  /** What was asked for and is not being done, a sentence each. */
  List<String> warnings() {
    return Stream.of(
            model().filter(unused -> learn).flatMap(Model::whyCannotLearn),
            Optional.of("Learning from a trial failed inside Rolandic. The log has the cause.")
                .filter(unused -> learner.hasFailed()),
            commands.refusal())
        .flatMap(Optional::stream)
        .toList();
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

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      worker.close();
      learner.close();
      commands.close();
      outputs().ifPresent(ControlPublisher::close);
    }
  }

  private void switchTo(@Nullable Model next) {
    if (closed) {
      throw new BadInputException("The server has stopped.");
    }
    Decoder fitted = next == null || source == null ? null : decoderFor(next, source);
    commands.useModel(next);
    install(next, fitted, () -> {});
    modelMismatch = null;
    warmUp(true);
  }

  /** Fits the model to the source. A made model is made again, unless it has learnt. */
  private void refit(SignalSource to, Runnable first) {
    boolean remake = maker != null && !hasLearnt();
    Model next = remake ? null : model().orElse(null);
    Decoder fitted = null;
    String mismatch = null;
    try {
      next = maker != null && remake ? maker.make(to.rate(), to.choose(channels)) : next;
      fitted = next == null ? null : decoderFor(next, to);
    } catch (BadInputException e) {
      mismatch = e.getMessage();
    }
    if (remake) {
      commands.useModel(next);
    }
    install(next, fitted, first);
    modelMismatch = mismatch;
    warmUp(remake);
  }

  private boolean hasLearnt() {
    return model().filter(m -> m.runs().stream().anyMatch(run -> run.trials() > 0)).isPresent();
  }

  /** Has the loop run {@code first}, and take up the decoder and outputs for it, in one turn. */
  private void install(@Nullable Model next, @Nullable Decoder fitted, Runnable first) {
    ControlPublisher old = outputs;
    ControlPublisher opened =
        next == null ? old : outputManager.publisherFor(next, decisionRate(next), old);
    commands.follow(opened);
    CommandStep step = commands.step().orElse(null);
    call(
        () -> {
          first.run();
          loop.use(fitted, opened);
          loop.useCommands(step);
        });
    model = next;
    outputs = opened;
    decoder = fitted;
    if (old != null && !old.equals(opened)) {
      old.close();
    }
  }

  private void warmUp(boolean needed) {
    if (needed && model != null && !closed) {
      WarmUp.inBackground(model, commands.step().isPresent(), learn, idleWindow);
    }
  }

  private double decisionRate(Model of) {
    double rate = source == null ? of.rate() : source.rate();
    return rate / decoding.step(rate);
  }

  private Decoder decoderFor(Model of, SignalSource to) {
    Decoder fresh =
        new Decoder(
            of, to.rate(), to.channels(), new DecoderOptions(decoding.decisionRate(), adapt));
    if (learn && of.whyCannotLearn().isEmpty()) {
      startLearning(fresh);
    }
    return fresh;
  }

  private void startLearning(Decoder learning) {
    learning.startLearning(update -> learner.execute(idleWindow.before(update)));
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
