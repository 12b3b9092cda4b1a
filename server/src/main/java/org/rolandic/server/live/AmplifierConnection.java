package org.rolandic.server.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.BacklogDetector;
import org.rolandic.server.live.acquisition.RateMeter;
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

  /** A stream that is in sight but silent for so many seconds gets a fresh inlet. */
  private static final double REOPEN_AFTER_SECONDS = 10;

  /** A source with its recording. */
  private record Acquisition(
      SignalSource source, XdfRecorder recorder, RateMeter meter, TriggerReader triggers) {}

  private final Transport transport;
  private final ScoringThread scoring;
  private final Function<SignalSource, XdfRecorder> recorders;
  private final ObjDoubleConsumer<String> triggerListener;
  private final StreamFinder finder;
  private final List<Path> finished = new ArrayList<>();
  private final CompletableFuture<Void> established = new CompletableFuture<>();
  private final Worker finding;
  private final Worker recording;
  private volatile ChannelRequest channels;
  private volatile @Nullable Acquisition acquisition;
  private volatile @Nullable String refusal;
  private double opened;

  AmplifierConnection(
      Transport transport,
      SourceRequest request,
      ScoringThread scoring,
      Function<SignalSource, XdfRecorder> recorders,
      ObjDoubleConsumer<String> triggerListener) {
    this.triggerListener = triggerListener;
    this.transport = transport;
    this.scoring = scoring;
    this.recorders = recorders;
    channels = request.channels();
    finder = new StreamFinder(transport, request.stream(), true);
    finding = Worker.start("finder", POLL_PERIOD, this::watch);
    recording = Worker.start("recorder", POLL_PERIOD, scoring.idleWindow().before(this::record));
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
        begin(inlet, renamed);
      }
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

  /** Its recordings, oldest first, with all that has come so far written out. */
  synchronized List<Path> recordings() {
    recorder().ifPresent(XdfRecorder::flush);
    return Stream.concat(finished.stream(), recorder().flatMap(XdfRecorder::path).stream())
        .toList();
  }

  boolean flowing() {
    return silence() <= BacklogDetector.STALL_SECONDS;
  }

  /** Why no samples flow after that {@link #silence}, if they do not. */
  Optional<String> problem(double silence) {
    if (silence <= BacklogDetector.STALL_SECONDS) {
      return Optional.empty();
    }
    String name = source().map(s -> "'" + s.info().name() + "'").orElse("the stream");
    if (refusal != null) {
      return Optional.ofNullable(refusal);
    }
    if (Double.isNaN(silence)) {
      return finder
          .problem()
          .or(() -> Optional.of("Connected to " + name + "; waiting for samples."));
    }
    String obstacle = finder.obstacle().map(text -> " " + text).orElse("");
    return Optional.of(
        "The signal from " + name + " is lost. The output is neutral until it returns." + obstacle);
  }

  Optional<String> rateWarning() {
    return Optional.ofNullable(acquisition).flatMap(t -> t.meter().warning(t.source().rate()));
  }

  Optional<EngineStatus.StreamHealth> health() {
    return Optional.ofNullable(acquisition)
        .map(
            t ->
                new EngineStatus.StreamHealth(
                    StreamSummary.of(finder.current().map(Inlet::info).orElse(t.source().info())),
                    t.meter().rate(),
                    t.source().ring().written(),
                    t.source().interruptions()));
  }

  @Override
  public void close() {
    finding.close();
    scoring.detach();
    recording.close();
    recorder().ifPresent(XdfRecorder::close);
    finder.current().ifPresent(Inlet::close);
    established.cancel(false);
  }

  /** How long no sample has come, in seconds; NaN before the first. */
  double silence() {
    return source().map(s -> s.silence(transport.now())).orElse(Double.NaN);
  }

  private void watch() {
    source()
        .ifPresent(
            s ->
                finder
                    .current()
                    .ifPresent(
                        in -> in.clockOffset().ifPresent(offset -> scoring.measured(s, offset))));
    if (!flowing()) {
      finder
          .look(
              () ->
                  silence() > REOPEN_AFTER_SECONDS
                      && transport.now() - opened > REOPEN_AFTER_SECONDS)
          .ifPresent(this::adopt);
    }
  }

  private synchronized void adopt(Inlet inlet) {
    if (flowing()) {
      // The old inlet woke while the new one was opening, and holds samples that this one lacks.
      inlet.close();
      return;
    }
    try {
      SignalSource present = source().filter(s -> s.continuedBy(inlet.info())).orElse(null);
      if (present != null) {
        scoring.attach(inlet, present);
      } else {
        begin(inlet, new SignalSource(inlet.info(), channels));
      }
    } catch (BadInputException e) {
      inlet.close();
      refusal = e.getMessage();
      established.completeExceptionally(e);
      return;
    }
    refusal = null;
    opened = transport.now();
    finder.adopt(inlet).ifPresent(Inlet::close);
    scoring
        .modelMismatch()
        .ifPresentOrElse(
            modelMismatch ->
                established.completeExceptionally(new BadInputException(modelMismatch)),
            () -> established.complete(null));
  }

  private void begin(Inlet inlet, SignalSource source) {
    Acquisition old = acquisition;
    XdfRecorder recorder = recorders.apply(source);
    Acquisition next =
        new Acquisition(
            source, recorder, new RateMeter(), new TriggerReader(source, triggerListener));
    scoring.attach(inlet, source);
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
      present.meter().update(present.source().ring().written(), transport.now(), !(silence() > 2));
    }
  }
}
