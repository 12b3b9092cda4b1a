package org.rolandic.server.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;

/**
 * The standing wish for one stream: finds it, records it, and finds it again when it is lost, on
 * threads of its own. Any thread may call it.
 */
final class Connection implements AutoCloseable {
  private static final Duration PERIOD = Duration.ofMillis(100);

  /** A stream that is in sight but silent for so many seconds gets a fresh inlet. */
  private static final double GIVE_UP = 10;

  /** A source with its recording. */
  private record Take(Source source, Recorder recorder, RateMeter meter, TriggerFeed triggers) {}

  private final Transport transport;
  private final Scorer scorer;
  private final Function<Source, Recorder> recorders;
  private final Consumer<TimedMarker> triggered;
  private final StreamFinder finder;
  private final List<Path> finished = new ArrayList<>();
  private final CompletableFuture<Void> established = new CompletableFuture<>();
  private final Worker finding;
  private final Worker recording;
  private volatile ChannelRequest channels;
  private volatile @Nullable Take take;
  private volatile @Nullable String refusal;
  private double opened;

  Connection(
      Transport transport,
      SourceRequest request,
      Scorer scorer,
      Function<Source, Recorder> recorders,
      Consumer<TimedMarker> triggered) {
    this.triggered = triggered;
    this.transport = transport;
    this.scorer = scorer;
    this.recorders = recorders;
    channels = request.channels();
    finder = new StreamFinder(transport, request.stream(), true);
    finding = Worker.start("finder", PERIOD, this::watch);
    recording = Worker.start("recorder", PERIOD, scorer.lull().before(this::record));
  }

  /** Completes when the stream is first found; fails if the channels or the model do not fit it. */
  CompletableFuture<Void> established() {
    return established;
  }

  /** Picks and names channels anew. New names start a new recording, whose header holds them. */
  synchronized void use(ChannelRequest request) {
    Inlet inlet = finder.current().orElse(null);
    Take present = take;
    if (inlet != null && present != null) {
      Source renamed = new Source(inlet.info(), request);
      if (!renamed.channels().equals(present.source().channels())) {
        begin(inlet, renamed);
      }
    }
    channels = request;
  }

  ChannelRequest channels() {
    return channels;
  }

  Optional<Source> source() {
    return Optional.ofNullable(take).map(Take::source);
  }

  Optional<Recorder> recorder() {
    return Optional.ofNullable(take).map(Take::recorder);
  }

  /** Its recordings, oldest first, with all that has come so far written out. */
  synchronized List<Path> recordings() {
    recorder().ifPresent(Recorder::flush);
    return Stream.concat(finished.stream(), recorder().flatMap(Recorder::path).stream()).toList();
  }

  boolean flowing() {
    return silence() <= CatchUp.STALL;
  }

  /** Why no samples flow after that {@link #silence}, if they do not. */
  Optional<String> problem(double silence) {
    if (silence <= CatchUp.STALL) {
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
    String ambiguity =
        finder
            .problem()
            .filter(text -> !text.startsWith("Waiting"))
            .map(text -> " " + text)
            .orElse("");
    return Optional.of(
        "The signal from "
            + name
            + " is lost. The output is neutral until it returns."
            + ambiguity);
  }

  Optional<String> rateWarning() {
    return Optional.ofNullable(take).flatMap(t -> t.meter().warning(t.source().rate()));
  }

  Optional<EngineStatus.StreamHealth> health() {
    return Optional.ofNullable(take)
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
    scorer.detach();
    recording.close();
    recorder().ifPresent(Recorder::close);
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
                        in -> in.clockOffset().ifPresent(offset -> scorer.measured(s, offset))));
    if (!flowing()) {
      finder
          .look(() -> silence() > GIVE_UP && transport.now() - opened > GIVE_UP)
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
      Source present = source().filter(s -> s.continuedBy(inlet.info())).orElse(null);
      if (present != null) {
        scorer.attach(inlet, present);
      } else {
        begin(inlet, new Source(inlet.info(), channels));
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
    scorer
        .misfit()
        .ifPresentOrElse(
            misfit -> established.completeExceptionally(new BadInputException(misfit)),
            () -> established.complete(null));
  }

  private void begin(Inlet inlet, Source source) {
    Take old = take;
    Recorder recorder = recorders.apply(source);
    Take next = new Take(source, recorder, new RateMeter(), new TriggerFeed(source, triggered));
    scorer.attach(inlet, source);
    take = next;
    if (old != null) {
      old.recorder().close();
      old.recorder().path().ifPresent(finished::add);
    }
  }

  private void record() {
    Take present = take;
    if (present != null) {
      present.triggers().poll();
      present.recorder().flush();
      present.meter().update(present.source().ring().written(), transport.now(), !(silence() > 2));
    }
  }
}
