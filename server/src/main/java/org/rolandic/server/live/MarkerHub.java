package org.rolandic.server.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.timing.LiveClock;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.MarkerInterpreter;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.recording.XdfRecorder;

/**
 * Takes every marker, ours, another program's or a trigger channel's, to the marker outlet, the
 * recording, the decoder and the listeners, as far as each applies. Any thread may call it.
 */
final class MarkerHub implements AutoCloseable {
  private static final int MAX_UNRECORDED = 1000;

  /** An older marker cannot lie within the signal. */
  private static final double UNRECORDED_KEPT_SECONDS = 3;

  /** Another program's marker stream. */
  private record External(MarkerFeed feed, MarkerInterpreter interpreter) {}

  private record Unrecorded(
      StreamInfo stream, Inlet.TextSample sample, double offset, double arrival) {}

  private final Transport transport;
  private final Outlet outlet;
  private final Supplier<Optional<AmplifierConnection>> connection;
  private final List<Consumer<TimedMarker>> listeners = new CopyOnWriteArrayList<>();
  private volatile @Nullable External external;

  /**
   * Markers that came before there was a recorder. Opening one takes a moment, while samples
   * already queue.
   */
  private final Deque<Unrecorded> unrecorded = new ArrayDeque<>();

  MarkerHub(
      Transport transport, Outlet outlet, Supplier<Optional<AmplifierConnection>> connection) {
    this.transport = transport;
    this.outlet = outlet;
    this.connection = connection;
  }

  void addListener(Consumer<TimedMarker> listener) {
    listeners.add(listener);
  }

  /** Follows the request's marker stream, if it names one other than ours. */
  void follow(SourceRequest request) {
    String query = request.markers();
    if (query != null && !outlet.info().answersTo(query)) {
      MarkerInterpreter interpreter = new MarkerInterpreter(request.markerChannel());
      external =
          new External(
              new MarkerFeed(
                  transport, query, (inlet, sample) -> received(interpreter, inlet, sample)),
              interpreter);
    }
  }

  void unfollow() {
    feed().ifPresent(MarkerFeed::close);
    external = null;
  }

  Optional<MarkerFeed> feed() {
    return Optional.ofNullable(external).map(External::feed);
  }

  /** Publishes one of our own markers. */
  void publish(String text, double time) {
    log(text, time);
    announce(new TimedMarker(text, time, false));
  }

  /**
   * Publishes and records an event that is no cue, and that neither the decoder nor the listeners
   * get.
   */
  void log(String text, double time) {
    synchronized (outlet) {
      outlet.push(text, time);
    }
    record(outlet.info(), new Inlet.TextSample(List.of(text), time), 0);
  }

  /** For a marker that is in the recording already. */
  void announce(TimedMarker marker) {
    connection
        .get()
        .flatMap(AmplifierConnection::monitor)
        .ifPresent(monitor -> monitor.cueArrived(transport.now() - marker.time()));
    listeners.forEach(listener -> listener.accept(marker));
  }

  /** Gives the recorder, if there is one, the markers that it has not had. */
  void recordWaiting() {
    connection
        .get()
        .flatMap(AmplifierConnection::recorder)
        .ifPresent(
            recorder -> {
              synchronized (unrecorded) {
                while (!unrecorded.isEmpty()) {
                  Unrecorded next = unrecorded.remove();
                  if (transport.now() - next.arrival() <= UNRECORDED_KEPT_SECONDS) {
                    recorder.mark(next.stream(), next.sample(), next.offset());
                  }
                }
              }
            });
  }

  List<String> warnings() {
    External present = external;
    return present == null
        ? List.of()
        : Stream.concat(
                present.feed().problem().or(present.feed()::outageWarning).stream(),
                present.interpreter().warnings().stream())
            .toList();
  }

  @Override
  public void close() {
    synchronized (outlet) {
      outlet.close();
    }
  }

  private void received(MarkerInterpreter interpreter, Inlet inlet, Inlet.TextSample sample) {
    LiveClock signalClock =
        connection
            .get()
            .flatMap(AmplifierConnection::source)
            .map(SignalSource::clock)
            .orElseGet(() -> new LiveClock(1));
    MarkerInterpreter.Reading reading =
        interpreter.read(inlet, sample, signalClock, transport.now());
    record(reading.stream(), reading.sample(), reading.offset());
    reading.text().ifPresent(text -> announce(new TimedMarker(text, reading.time(), true)));
  }

  private void record(StreamInfo stream, Inlet.TextSample sample, double offset) {
    Optional<XdfRecorder> recorder = connection.get().flatMap(AmplifierConnection::recorder);
    if (recorder.isPresent()) {
      recordWaiting();
      recorder.get().mark(stream, sample, offset);
      return;
    }
    double arrival = transport.now();
    synchronized (unrecorded) {
      if (unrecorded.size() == MAX_UNRECORDED) {
        unrecorded.remove();
      }
      unrecorded.add(new Unrecorded(stream, sample, offset, arrival));
    }
  }
}
