package org.rolandic.server.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.MeasuredRateInlet;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.acquisition.StreamFinder;
import org.rolandic.server.live.acquisition.TriggerReader;
import org.rolandic.server.live.recording.XdfRecorder;

/**
 * Keeps one stream connected: finds it, records it, and finds it again when it is lost, on threads
 * of its own. Any thread may call it.
 */
final class AmplifierConnection implements AutoCloseable {
  private static final Duration POLL_PERIOD = Duration.ofMillis(100);

  /** A stream that is in sight but silent for this long gets a fresh inlet. */
  private static final double REOPEN_AFTER_SECONDS = 10;

  /** How often it looks at the other streams while samples flow. */
  private static final double SURVEY_PERIOD_SECONDS = 5;

  /** What a connection tells its engine, on its own threads. */
  interface Listener {
    /** A code in a trigger channel, at a local time. */
    void triggered(String code, double time);

    void looked(List<StreamInfo> inSight);

    /** The stream was found again, and has a new inlet. */
    void reconnected();
  }

  /** A source, with what reads it. */
  private record Acquisition(
      SignalSource source, XdfRecorder recorder, SourceMonitor monitor, TriggerReader triggers) {}

  private final Transport transport;
  private final ModelRunner runner;
  private final Function<SignalSource, XdfRecorder> recorders;
  private final Listener listener;
  private final StreamFinder finder;
  private final boolean named;
  private final List<Path> finished = new ArrayList<>();
  private final CompletableFuture<Void> established = new CompletableFuture<>();
  private final Worker finding;
  private final Worker recording;
  private volatile ChannelRequest channels;
  private volatile @Nullable Acquisition acquisition;
  private volatile @Nullable String refusal;
  private volatile boolean closing;
  private double opened;
  private double lastLook;

  AmplifierConnection(
      Transport transport,
      SourceRequest request,
      ModelRunner runner,
      Function<SignalSource, XdfRecorder> recorders,
      Listener listener) {
    this.transport = transport;
    this.runner = runner;
    this.recorders = recorders;
    this.listener = listener;
    channels = request.channels();
    named = request.stream() != null;
    if (request.stream() != null) {
      runner.serve(request.stream(), true);
    }
    finder = new StreamFinder(transport, request.stream());
    finding = Worker.start("finder", POLL_PERIOD, this::watch);
    recording =
        Worker.start("recorder", POLL_PERIOD, runner.thread().idleWindow().before(this::record));
  }

  /** Completes when the stream is first found; fails if the channels or the model do not fit it. */
  CompletableFuture<Void> established() {
    return established;
  }

  /** Picks and names channels anew. New names start a new recording, whose header holds them. */
  synchronized void use(ChannelRequest request) {
    Inlet inlet = finder.current().orElse(null);
    Acquisition present = acquisition;
    if (inlet != null && present != null) {
      SignalSource renamed = new SignalSource(inlet.info(), request);
      if (!renamed.channels().equals(present.source().channels())) {
        begin(inlet, renamed, request);
      }
      runner.pick(request);
    }
    channels = request;
  }

  ChannelRequest channels() {
    return channels;
  }

  Optional<SignalSource> source() {
    return Optional.ofNullable(acquisition).map(Acquisition::source);
  }

  Optional<XdfRecorder> recorder() {
    return Optional.ofNullable(acquisition).map(Acquisition::recorder);
  }

  Optional<SourceMonitor> monitor() {
    return Optional.ofNullable(acquisition).map(Acquisition::monitor);
  }

  /** Its recordings, oldest first, with all that has come so far written out. */
  synchronized List<Path> recordings() {
    recorder().ifPresent(XdfRecorder::flush);
    return Stream.concat(finished.stream(), recorder().flatMap(XdfRecorder::path).stream())
        .toList();
  }

  /** {@code WAITING}, {@code CONNECTED} or {@code LOST}. */
  EngineStatus.Link link() {
    double silence = silence();
    if (Double.isNaN(silence)) {
      return EngineStatus.Link.WAITING;
    }
    return silence <= source().map(SignalSource::stallSeconds).orElse(0.0)
        ? EngineStatus.Link.CONNECTED
        : EngineStatus.Link.LOST;
  }

  /** How long no sample has come, in seconds; NaN before the first. */
  double silence() {
    return source().map(s -> s.silence(transport.now())).orElse(Double.NaN);
  }

  /** Why no samples flow in that state of the {@link #link}, if they do not. */
  Optional<String> problem(EngineStatus.Link link) {
    if (link == EngineStatus.Link.CONNECTED) {
      return Optional.empty();
    }
    String name = source().map(s -> "'" + s.info().name() + "'").orElse("the stream");
    return Optional.ofNullable(refusal)
        .or(
            () ->
                link == EngineStatus.Link.WAITING
                    ? finder
                        .problem()
                        .or(() -> Optional.of("Connected to " + name + "; waiting for samples."))
                    : Optional.of(
                        "The signal from "
                            + name
                            + " is lost. The output is neutral until it returns."
                            + finder.obstacle().map(text -> " " + text).orElse("")));
  }

  Optional<EngineStatus.StreamHealth> health() {
    return Optional.ofNullable(acquisition)
        .map(
            a ->
                new EngineStatus.StreamHealth(
                    StreamSummary.of(finder.current().map(Inlet::info).orElse(a.source().info())),
                    a.monitor().measuredRate(),
                    a.source().ring().written(),
                    a.source().interruptions()));
  }

  @Override
  public void close() {
    closing = true;
    finding.close();
    runner.detach();
    recording.close();
    recorder().ifPresent(XdfRecorder::close);
    finder.current().ifPresent(Inlet::close);
    established.cancel(false);
  }

  private boolean flowing() {
    return link() == EngineStatus.Link.CONNECTED;
  }

  private void watch() {
    source()
        .ifPresent(
            s ->
                finder
                    .current()
                    .ifPresent(
                        in ->
                            in.clockOffset()
                                .ifPresent(offset -> runner.thread().measured(s, offset))));
    boolean wasFlowing = flowing();
    if (wasFlowing && transport.now() - lastLook < SURVEY_PERIOD_SECONDS) {
      return;
    }
    List<StreamInfo> inSight = transport.resolve(StreamFinder.LOOK_SECONDS);
    lastLook = transport.now();
    if (!flowing()) {
      boolean dead = silence() > REOPEN_AFTER_SECONDS && lastLook - opened > REOPEN_AFTER_SECONDS;
      finder.choose(inSight, dead).ifPresent(this::adopt);
    } else if (wasFlowing) {
      finder.sawWhileFlowing(inSight);
    }
    listener.looked(inSight);
  }

  private void adopt(Inlet found) {
    try {
      refusal =
          found.info().rate() > 0
              ? refusal
              : "The stream '"
                  + found.info().name()
                  + "' declares no sample rate, which is being measured.";
      start(
          found.info().rate() > 0
              ? found
              : MeasuredRateInlet.of(
                  found, source().map(SignalSource::rate).orElse(0.0), () -> closing));
    } catch (BadInputException e) {
      found.close();
      refusal = e.getMessage();
      established.completeExceptionally(e);
    } catch (MeasuredRateInlet.TooFewSamplesException e) {
      found.close();
      refusal = e.getMessage();
    }
  }

  private synchronized void start(Inlet inlet) {
    if (flowing()) {
      // The old inlet woke while the new one was opening, and holds samples that this one lacks.
      inlet.close();
      return;
    }
    if (!named && acquisition == null) {
      runner.serve(inlet.info().name(), false);
    }
    SignalSource present = source().filter(s -> s.continuedBy(inlet.info())).orElse(null);
    if (present != null) {
      runner.attach(inlet, present, channels);
      monitor().ifPresent(SourceMonitor::restart);
    } else {
      begin(inlet, new SignalSource(inlet.info(), channels), channels);
    }
    refusal = null;
    opened = transport.now();
    finder
        .adopt(inlet)
        .ifPresent(
            old -> {
              old.close();
              listener.reconnected();
            });
    runner
        .modelMismatch()
        .ifPresentOrElse(
            mismatch -> established.completeExceptionally(new BadInputException(mismatch)),
            () -> established.complete(null));
  }

  private void begin(Inlet inlet, SignalSource source, ChannelRequest request) {
    Acquisition old = acquisition;
    Acquisition next =
        new Acquisition(
            source,
            recorders.apply(source),
            new SourceMonitor(source),
            new TriggerReader(source, listener::triggered));
    runner.attach(inlet, source, request);
    acquisition = next;
    if (old != null) {
      old.recorder().close();
      old.recorder().path().ifPresent(finished::add);
    }
  }

  private void record() {
    Acquisition present = acquisition;
    if (present != null) {
      present.triggers().poll();
      present.recorder().flush();
      present.monitor().update(transport.now());
    }
  }
}
