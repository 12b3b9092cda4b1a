package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.GenericModel;
import org.rolandic.core.BadInputException;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Position;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.keys.KeyOutput;
import org.rolandic.server.live.acquisition.StreamFinder;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlSinks;
import org.rolandic.server.live.output.OutletFactory;
import org.rolandic.server.live.recording.RecordingFile;
import org.rolandic.server.live.recording.XdfRecorder;

/**
 * The server without its console: connects to an amplifier, records it, runs a model on it and
 * publishes the control signal. Any thread may call it, and none of them can delay scoring.
 */
@API(status = INTERNAL)
public final class Engine implements AutoCloseable {
  /** A calibration bears this much silence, whatever the source's rhythm. */
  private static final double CALIBRATION_SILENCE_SECONDS = 1.2;

  private final Transport transport;
  private final EngineOptions options;
  private final RecordingFile.Maker files;
  private final OutletFactory outlets;
  private final ControlSinks sinks;
  private final CommandDispatcher commands;
  private final ModelRunner runner;
  private final MarkerHub markers;
  private final StatusReporter reporter;
  private final Worker housekeeping;
  private volatile @Nullable AmplifierConnection connection;
  private boolean closed;

  /**
   * Starts idle, with the marker outlet open.
   *
   * @throws BadInputException if an output's URL is wrong
   */
  public Engine(Transport transport, EngineOptions options) {
    this(transport, options, () -> RecordingFile.create(options.folder()));
  }

  Engine(Transport transport, EngineOptions options, RecordingFile.Maker files) {
    this.transport = transport;
    this.options = options;
    this.files = files;
    outlets = new OutletFactory(transport, options.name(), options.folder());
    sinks = new ControlSinks(options.udp());
    markers =
        new MarkerHub(
            transport,
            outlets.markers(options.markerStream(), options.amplifier()),
            this::connection);
    commands = new CommandDispatcher(outlets, options.decoding(), markers::log);
    runner =
        new ModelRunner(
            new ScoringThread(transport, options.decoding()),
            options.decoding(),
            new OutputManager(outlets, sinks, options.amplifier()),
            commands);
    markers.addListener(runner.thread()::mark);
    reporter = new StatusReporter(transport, runner, markers, sinks);
    housekeeping =
        Worker.start(
            "status",
            Duration.ofMillis(100),
            betweenDecisions(
                () -> {
                  reporter.log(connection());
                  runner.openWaitingOutputs();
                  markers.recordWaiting();
                }));
  }

  public EngineOptions options() {
    return options;
  }

  /** This machine's stream clock, in seconds. Markers, taps and the control signal use it. */
  public double now() {
    return transport.now();
  }

  /** The work, put off by up to 10 ms where it would otherwise be in a decision's way. */
  public Runnable betweenDecisions(Runnable work) {
    return runner.thread().idleWindow().before(work);
  }

  /** Looks for about a second. The engine's own outlets are left out. */
  public List<StreamSummary> streamsInSight() {
    List<StreamInfo> inSight = transport.resolve(StreamFinder.LOOK_SECONDS);
    reporter.nameClash(outlets.clashWarning(inSight));
    return inSight.stream().filter(s -> !outlets.isOwn(s)).map(StreamSummary::of).toList();
  }

  /**
   * Leaves any present stream, and waits in the background for this one, for as long as it takes.
   *
   * @return completes when it is found; fails with a {@link BadInputException} if the channel
   *     request or the model does not fit it. With a model that does not fit, it still records. It
   *     is cancelled if the engine closes or leaves for another stream first.
   */
  public synchronized CompletableFuture<Void> connect(SourceRequest request) {
    if (closed) {
      return CompletableFuture.failedFuture(new CancellationException());
    }
    disconnect();
    AmplifierConnection next =
        new AmplifierConnection(
            transport,
            request,
            runner,
            source -> new XdfRecorder(source, runner::outputs, files, this::now),
            new ConnectionListener());
    connection = next;
    markers.follow(request);
    return next.established();
  }

  /** Ends the recording. The outputs stay open, and neutral. */
  public synchronized void disconnect() {
    markers.unfollow();
    Optional<AmplifierConnection> leaving = connection();
    // The last commands still belong in its recording.
    runner.awaitCommands();
    // First, or its silence while it closes would be reported as a lost signal.
    connection = null;
    leaving.ifPresent(AmplifierConnection::close);
  }

  /**
   * Picks and names the connected stream's channels. The recording keeps all channels; new names
   * start a new file, whose header holds them.
   *
   * @throws BadInputException if the request does not fit the stream
   */
  public synchronized void useChannels(ChannelRequest request) {
    connection()
        .orElseThrow(() -> new BadInputException("No stream is connected; connect one first."))
        .use(request);
  }

  /** The channels that the request, or else their names and last seconds, mark as EEG. */
  public Optional<ChannelChoice> channelChoice() {
    return connection().flatMap(c -> c.source().map(source -> source.choose(c.channels())));
  }

  /** The user's picks, by number, and labels: they apply to files from before a renaming too. */
  public ChannelRequest channelPicks() {
    return connection()
        .flatMap(c -> c.source().map(source -> source.picksOf(c.channels())))
        .orElse(ChannelRequest.AUTOMATIC);
  }

  /**
   * Whether samples are arriving, if only with short stalls: enough for a calibration, which needs
   * them recorded but not promptly. Unlike {@link #status}, it is cheap to ask.
   */
  public boolean flowing() {
    return connection()
        .filter(
            c ->
                c.silence() <= CALIBRATION_SILENCE_SECONDS
                    || c.link() == EngineStatus.Link.CONNECTED)
        .isPresent();
  }

  /** Whether another program's marker stream is connected now. */
  public boolean hearsMarkers() {
    return markers.feed().filter(feed -> feed.problem().isEmpty()).isPresent();
  }

  /**
   * Scores with this model from now on. The outputs open at once if the amplifier is known, and
   * else within two seconds.
   *
   * @throws BadInputException if it does not fit the connected stream; the old model then goes on
   */
  public void useModel(Model model) {
    runner.use(model);
  }

  /** As the other {@code useGenericModel}, with the usual interval and no measured positions. */
  public void useGenericModel(List<MentalClass> classes) {
    useGenericModel(classes, GenericModel.DEFAULT_INTERVAL, Map.of());
  }

  /**
   * Scores with a {@link GenericModel}: at once, or else when a stream connects, whose future then
   * fails with any refusal. Until it has learnt, it is made again whenever the channels change.
   *
   * @throws BadInputException if the connected cap does not allow one; the old model then goes on
   */
  public void useGenericModel(
      List<MentalClass> classes, Interval interval, Map<String, Position> positions) {
    runner.use((rate, channels) -> GenericModel.of(rate, channels, classes, interval, positions));
  }

  /** With all that has been learnt so far. */
  public Optional<Model> model() {
    return runner.model();
  }

  /**
   * Learns from each cued trial, ours or another program's, after deciding it; or stops that. The
   * setting lasts across models and streams.
   *
   * @throws BadInputException if the present model cannot learn
   */
  public void learn(boolean on) {
    runner.learn(on);
  }

  public boolean learns() {
    return runner.learns();
  }

  /**
   * The coming trials get a new entry in the model's runs, and {@link #revertRun} returns to here.
   */
  public void beginRun() {
    runner.withDecoder(Decoder::beginRun);
  }

  /**
   * Fades back to the model that the run began with, which {@link #model} gives once this returns.
   */
  public void revertRun() {
    runner.withDecoder(Decoder::revertRun);
    runner.finishRun();
  }

  /** Waits until the trials that have ended are learnt from, and returns the model to save. */
  public Optional<Model> finishRun() {
    return runner.finishRun();
  }

  /**
   * Gives commands, or none with null. If they are on already, only the accepted rate of false ones
   * changes.
   *
   * @throws BadInputException if the present model cannot give them
   */
  public void commands(@Nullable CommandOptions settings) {
    runner.commands(settings);
  }

  /** Empty while commands are off. */
  public Optional<CommandOptions> commandOptions() {
    return commands.options();
  }

  /**
   * Empty unless commands are on and a model gives them. It is cheap enough to ask for at a
   * display's rate.
   */
  public Optional<CommandStatus> commandStatus() {
    return commands.step().map(step -> step.detector().status());
  }

  /**
   * Sets the threshold for commands from the next so many seconds, in which the person rests.
   *
   * @throws BadInputException if no commands are given, or the length is out of range
   */
  public void measureRest(double seconds) {
    if (commands.step().isEmpty()) {
      throw new BadInputException(
          "Rest is measured for commands; choose a model and switch them on first.");
    }
    runner.withDetector(detector -> detector.measureRest(seconds));
  }

  /** Presses these keys for commands. The caller closes them, after the engine. */
  public void useKeys(KeyOutput keys) {
    sinks.useKeys(keys);
  }

  public Optional<KeyOutput> keys() {
    return sinks.keys();
  }

  public void shape(Shaping shaping) {
    runner.thread().shape(shaping);
  }

  public void adapt(boolean on) {
    runner.adapt(on);
  }

  public void resetAdaptation() {
    runner.withDecoder(Decoder::resetAdaptation);
  }

  /** The control value that left last. It is cheap enough to ask for at a display's rate. */
  public Optional<Control> control() {
    return runner.outputs().flatMap(ControlPublisher::latest);
  }

  /** A new reader of the connected stream, which starts {@code secondsBack} in the past. */
  public Optional<SignalTap> tap(double secondsBack) {
    return connection()
        .flatMap(AmplifierConnection::source)
        .map(source -> new SignalTap(source, secondsBack));
  }

  /** Publishes and records a cue or a game's event that happened at {@code time}. */
  public void mark(String text, double time) {
    markers.publish(text, time);
  }

  /**
   * Adds a listener for every marker, ours and others'. It is called on the marker's own thread.
   */
  public void onMarker(Consumer<TimedMarker> listener) {
    markers.addListener(listener);
  }

  /** The files of the present connection, oldest first, with all that has come so far in them. */
  public List<Path> recordings() {
    return connection().map(AmplifierConnection::recordings).orElse(List.of());
  }

  public EngineStatus status() {
    return reporter.status(connection());
  }

  /** Sends a last neutral value, and ends the recording. */
  @Override
  public synchronized void close() {
    closed = true;
    housekeeping.close();
    disconnect();
    runner.close();
    sinks.close();
    markers.close();
  }

  private Optional<AmplifierConnection> connection() {
    return Optional.ofNullable(connection);
  }

  private final class ConnectionListener implements AmplifierConnection.Listener {
    @Override
    public void triggered(String code, double time) {
      markers.announce(new TimedMarker(code, time, true));
    }

    @Override
    public void looked(List<StreamInfo> inSight) {
      reporter.nameClash(outlets.clashWarning(inSight));
    }

    @Override
    public void reconnected() {
      markers.feed().ifPresent(MarkerFeed::renew);
    }
  }
}
