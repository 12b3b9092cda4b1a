package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.timing.LiveClock;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.acquisition.BacklogDetector;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.acquisition.StreamFinder;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.recording.RecordingFile;
import org.rolandic.server.live.recording.XdfRecorder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server without its console: connects to an amplifier, records it, runs a model on it and
 * publishes the control signal. Any thread may call it, and none of them can delay scoring.
 */
@API(status = INTERNAL)
public final class Engine implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Engine.class);

  /** The channels are judged by their behaviour over so many seconds. */
  private static final double CHOICE_SECONDS = 2;

  /** Some drivers send only every so many seconds. */
  private static final double MAX_BURST_SECONDS = 1.2;

  private final Transport transport;
  private final EngineOptions options;
  private final RecordingFile.Maker files;
  private final ScoringThread scoring;
  private final Outlet markerOutlet;
  private final List<Consumer<TimedMarker>> markerListeners = new CopyOnWriteArrayList<>();
  private final StatusLogger statusLogger = new StatusLogger();
  private final Worker logging;
  private volatile @Nullable AmplifierConnection connection;
  private volatile @Nullable MarkerFeed markerFeed;
  private @Nullable SignalSource described;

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
    scoring = new ScoringThread(transport, options);
    markerOutlet = transport.publish(StreamInfo.markers(options.markerStream()));
    logging = Worker.start("status", Duration.ofMillis(100), betweenDecisions(this::logStatus));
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
    return scoring.idleWindow().before(work);
  }

  /** Looks for about a second. The engine's own outlets are left out. */
  public List<StreamSummary> streamsInSight() {
    List<String> own =
        List.of(markerOutlet.info().uid(), scoring.outputs().map(o -> o.info().uid()).orElse(""));
    return transport.resolve(StreamFinder.LOOK_SECONDS).stream()
        .filter(s -> !own.contains(s.uid()))
        .map(StreamSummary::of)
        .toList();
  }

  /**
   * Leaves any present stream, and waits in the background for this one, for as long as it takes.
   *
   * @return completes when it is found; fails with a {@link BadInputException} if the channel
   *     request or the model does not fit it. With a model that does not fit, it still records. It
   *     is cancelled if the engine leaves for another stream first.
   */
  public synchronized CompletableFuture<Void> connect(SourceRequest request) {
    disconnect();
    AmplifierConnection next =
        new AmplifierConnection(
            transport,
            request,
            scoring,
            source -> new XdfRecorder(source, scoring::outputs, files, this::now),
            (code, time) -> announce(new TimedMarker(code, time, true)));
    connection = next;
    String markers = request.markers();
    markerFeed =
        markers == null || markerOutlet.info().answersTo(markers)
            ? null
            : new MarkerFeed(transport, markers, this::onExternalMarker);
    return next.established();
  }

  /** Ends the recording. The outputs stay open, and neutral. */
  public synchronized void disconnect() {
    Optional.ofNullable(markerFeed).ifPresent(MarkerFeed::close);
    Optional<AmplifierConnection> leaving = connection();
    markerFeed = null;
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
    return connection().flatMap(c -> c.source().map(source -> choose(source, c.channels())));
  }

  /** The user's picks, by number, and labels: they apply to files from before a renaming too. */
  public ChannelRequest channelPicks() {
    return connection()
        .flatMap(c -> c.source().map(source -> source.picksOf(c.channels())))
        .orElse(ChannelRequest.AUTOMATIC);
  }

  /**
   * Whether samples are arriving, if only in bursts: enough for a calibration, which needs them
   * recorded but not promptly. Unlike {@link #status}, it is cheap to ask.
   */
  public boolean flowing() {
    return connection().filter(link -> link.silence() <= MAX_BURST_SECONDS).isPresent();
  }

  /** Whether another program's marker stream is connected now. */
  public boolean hearsMarkers() {
    return Optional.ofNullable(markerFeed).filter(feed -> feed.problem().isEmpty()).isPresent();
  }

  /**
   * Opens the outputs, and scores with this model from now on.
   *
   * @throws BadInputException if it does not fit the connected stream; the old model then goes on
   */
  public void useModel(Model model) {
    scoring.use(model);
  }

  public Optional<Model> model() {
    return scoring.model();
  }

  public void shape(Shaping shaping) {
    scoring.shape(shaping);
  }

  public void adapt(boolean on) {
    scoring.adapt(on);
  }

  public void resetAdaptation() {
    scoring.resetAdaptation();
  }

  /** The control value that left last. It is cheap enough to ask for at a display's rate. */
  public Optional<Control> control() {
    return scoring.outputs().flatMap(ControlPublisher::latest);
  }

  /** A new reader of the connected stream, which starts {@code secondsBack} in the past. */
  public Optional<SignalTap> tap(double secondsBack) {
    return connection()
        .flatMap(AmplifierConnection::source)
        .map(source -> new SignalTap(source, secondsBack));
  }

  /** Publishes and records a cue or a game's event that happened at {@code time}. */
  public void mark(String text, double time) {
    synchronized (markerOutlet) {
      markerOutlet.push(text, time);
    }
    connection()
        .flatMap(AmplifierConnection::recorder)
        .ifPresent(r -> r.mark(markerOutlet.info(), new Inlet.TextSample(List.of(text), time), 0));
    announce(new TimedMarker(text, time, false));
  }

  /**
   * Adds a listener for every marker, ours and others'. It is called on the marker's own thread.
   */
  public void onMarker(Consumer<TimedMarker> listener) {
    markerListeners.add(listener);
  }

  /** The files of the present connection, oldest first, with all that has come so far in them. */
  public List<Path> recordings() {
    return connection().map(AmplifierConnection::recordings).orElse(List.of());
  }

  public EngineStatus status() {
    Optional<AmplifierConnection> link = connection();
    // Asked once: a sample that came between two looks would make the state and its reason differ.
    double silence = link.map(AmplifierConnection::silence).orElse(Double.NaN);
    List<String> problems =
        link.flatMap(c -> c.problem(silence))
            .or(scoring::modelMismatch)
            .map(List::of)
            .orElseGet(() -> scoring.decoder().map(Decoder::problems).orElse(List.of()));
    List<String> warnings = new ArrayList<>(scoring.outputProblems());
    link.flatMap(AmplifierConnection::rateWarning).ifPresent(warnings::add);
    Optional.ofNullable(markerFeed).flatMap(MarkerFeed::problem).ifPresent(warnings::add);
    return new EngineStatus(
        link.isPresent() ? stateAfter(silence) : EngineStatus.Link.IDLE,
        transport.name(),
        link.flatMap(AmplifierConnection::health).orElse(null),
        problems,
        warnings,
        link.flatMap(AmplifierConnection::recorder).map(Engine::healthOf).orElse(null),
        scoring.latency(),
        scoring.shaping(),
        scoring.adapts(),
        scoring.decoder().map(Decoder::adaptationShift).orElse(new double[0]));
  }

  /** Sends a last neutral value, and ends the recording. */
  @Override
  public void close() {
    logging.close();
    disconnect();
    scoring.close();
    synchronized (markerOutlet) {
      markerOutlet.close();
    }
  }

  private Optional<AmplifierConnection> connection() {
    return Optional.ofNullable(connection);
  }

  private EngineStatus.Link stateAfter(double silence) {
    if (silence <= BacklogDetector.STALL_SECONDS) {
      return scoring.decoder().isPresent()
          ? EngineStatus.Link.SCORING
          : EngineStatus.Link.CONNECTED;
    }
    return Double.isNaN(silence) ? EngineStatus.Link.WAITING : EngineStatus.Link.LOST;
  }

  private static EngineStatus.RecordingHealth healthOf(XdfRecorder recorder) {
    return new EngineStatus.RecordingHealth(
        recorder.path().map(p -> p.getFileName().toString()).orElse(""),
        recorder.path().map(p -> p.toFile().length()).orElse(0L),
        recorder.problem().orElse(null),
        recorder.lostSamples());
  }

  private static ChannelChoice choose(SignalSource source, ChannelRequest request) {
    int width = source.channels().size();
    double[] times =
        new double
            [(int) Math.max(1, Math.min(CHOICE_SECONDS * source.rate(), 1_000_000.0 / width))];
    double[] samples = new double[times.length * width];
    int count = new SignalTap(source, times.length / source.rate()).read(samples, times);
    double[] held = count == times.length ? samples : Arrays.copyOf(samples, count * width);
    return ChannelChoice.of(source.channels(), held, source.picksOf(request));
  }

  private void onExternalMarker(Inlet inlet, Inlet.TextSample sample) {
    double measured = inlet.clockOffset().orElse(0);
    LiveClock clock =
        connection()
            .flatMap(AmplifierConnection::source)
            .map(SignalSource::clock)
            .orElseGet(() -> new LiveClock(1));
    double offset = clock.offsetOfMarker(sample.stamp(), measured, now());
    connection()
        .flatMap(AmplifierConnection::recorder)
        .ifPresent(r -> r.mark(inlet.info(), sample, offset));
    sample.values().forEach(text -> announce(new TimedMarker(text, sample.stamp() + offset, true)));
  }

  private void announce(TimedMarker marker) {
    scoring.mark(marker);
    markerListeners.forEach(listener -> listener.accept(marker));
  }

  private void logStatus() {
    statusLogger.on(status(), now());
    SignalSource source = connection().flatMap(AmplifierConnection::source).orElse(null);
    if (source != null
        && !source.equals(described)
        && source.ring().written() > CHOICE_SECONDS * source.rate()) {
      described = source;
      if (scoring.decoder().isEmpty()) {
        channelChoice().ifPresent(choice -> LOG.info(choice.summary()));
      }
    }
  }
}
