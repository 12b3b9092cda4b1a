package org.rolandic.server.live;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.GenericModel;
import org.rolandic.core.BadInputException;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.scoring.CommandStep;
import org.rolandic.server.live.scoring.ScoringLoop;
import org.rolandic.server.live.scoring.WarmUp;

/**
 * Keeps the scoring thread's source, decoder and outputs fitted to each other. All that is slow to
 * make is made on the caller's thread. Any thread may call it, also once it is closed.
 */
final class ModelRunner implements AutoCloseable {
  /** Makes a model for a source's channels, or throws {@link BadInputException}. */
  @FunctionalInterface
  interface ModelMaker {
    Model make(double rate, ChannelChoice channels);
  }

  private final ScoringThread thread;
  private final DecoderOptions decoding;
  private final OutputManager outputManager;
  private final CommandDispatcher commands;

  private final SerialExecutor learner = new SerialExecutor("learner");

  private volatile @Nullable Model model;
  private volatile @Nullable ControlPublisher outputs;
  private volatile @Nullable Decoder decoder;
  private volatile @Nullable String modelMismatch;
  private volatile boolean adapt;
  private volatile boolean learn;

  private @Nullable ModelMaker maker;
  private @Nullable SignalSource source;
  private ChannelRequest channels = ChannelRequest.AUTOMATIC;

  ModelRunner(
      ScoringThread thread,
      DecoderOptions decoding,
      OutputManager outputManager,
      CommandDispatcher commands) {
    this.thread = thread;
    this.decoding = decoding;
    this.outputManager = outputManager;
    this.commands = commands;
    adapt = decoding.adapt();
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
        if (outputs == null && !thread.isClosed()) {
          install(model, decoder, loop -> {});
        }
      }
    }
  }

  /** Reads from another inlet. The old one is no longer pulled once this returns. */
  synchronized void attach(Inlet inlet, SignalSource next, ChannelRequest request) {
    if (next.equals(source)) {
      thread.call(loop -> loop.attach(inlet, next));
      return;
    }
    finishRun();
    source = next;
    channels = request;
    refit(next, loop -> loop.attach(inlet, next));
  }

  /** The user has picked other channels of the same source. */
  synchronized void pick(ChannelRequest request) {
    boolean changed = !request.equals(channels);
    channels = request;
    if (changed && maker != null && source != null && !hasLearnt()) {
      refit(source, loop -> {});
    }
  }

  synchronized void detach() {
    finishRun();
    thread.call(ScoringLoop::detach);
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
      thread.flushMarkers();
      withDecoder(Decoder::finishTrials);
      learner.await();
      model = model().orElse(null);
    }
    return model();
  }

  synchronized void commands(@Nullable CommandOptions options) {
    boolean wasOn = commands.step().isPresent();
    commands.configure(options, thread.isClosed() ? null : model);
    commands.follow(thread.isClosed() ? null : outputs);
    CommandStep step = commands.step().orElse(null);
    thread.call(loop -> loop.useCommands(step));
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
    thread.call(loop -> decoder().ifPresent(action));
  }

  /** The same, if commands are given. */
  synchronized void withDetector(Consumer<CommandDetector> action) {
    thread.call(loop -> commands.step().map(CommandStep::detector).ifPresent(action));
  }

  ScoringThread thread() {
    return thread;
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

  /** What is amiss with learning or commands, a sentence each. */
  List<String> warnings() {
    return Stream.of(
            model().filter(unused -> learn).flatMap(Model::whyCannotLearn),
            Optional.of("Learning from a trial failed inside Rolandic. The log has the cause.")
                .filter(unused -> learner.hasFailed()),
            model().filter(unused -> hasLearnt()).flatMap(GenericModel::mirrorWarning),
            commands.refusal())
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public synchronized void close() {
    if (!thread.isClosed()) {
      thread.close();
      learner.close();
      commands.close();
      outputs().ifPresent(ControlPublisher::close);
    }
  }

  private void switchTo(@Nullable Model next) {
    if (thread.isClosed()) {
      throw new BadInputException("The server has stopped.");
    }
    Decoder fitted = next == null || source == null ? null : decoderFor(next, source);
    commands.useModel(next);
    install(next, fitted, loop -> {});
    modelMismatch = null;
    warmUp(true);
  }

  /** Fits the model to the source. A made model is made again, unless it has learnt. */
  private void refit(SignalSource to, Consumer<ScoringLoop> first) {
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
  private void install(
      @Nullable Model next, @Nullable Decoder fitted, Consumer<ScoringLoop> first) {
    ControlPublisher old = outputs;
    ControlPublisher opened =
        next == null ? old : outputManager.publisherFor(next, decisionRate(next), old);
    commands.follow(opened);
    CommandStep step = commands.step().orElse(null);
    thread.call(
        loop -> {
          first.accept(loop);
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
    if (needed && model != null && !thread.isClosed()) {
      WarmUp.inBackground(model, commands.step().isPresent(), learn, thread.idleWindow());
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
    learning.startLearning(update -> learner.execute(thread.idleWindow().before(update)));
  }
}
