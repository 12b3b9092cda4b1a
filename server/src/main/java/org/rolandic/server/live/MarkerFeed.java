package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import org.apiguardian.api.API;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.StreamFinder;

/** Listens to a marker stream, on threads of its own, and finds it again whenever it restarts. */
@API(status = INTERNAL)
public final class MarkerFeed implements AutoCloseable {
  private static final double PULL_TIMEOUT_SECONDS = 0.1;

  private final StreamFinder finder;
  private final BiConsumer<Inlet, Inlet.TextSample> listener;
  private final ReentrantLock pulling = new ReentrantLock(true);
  private final Worker finding;
  private final Worker listening;

  /** Gives each marker of the stream that {@code query} names to the listener, with its inlet. */
  public MarkerFeed(
      Transport transport, String query, BiConsumer<Inlet, Inlet.TextSample> listener) {
    this.listener = listener;
    finder = new StreamFinder(transport, query, false);
    // Markers are rare, so silence says nothing: only looking shows that the program has restarted.
    finding = Worker.start("marker-finder", Duration.ofMillis(300), this::find);
    listening = Worker.start("markers", Duration.ZERO, this::listen);
  }

  /** Why no markers can arrive now; empty while it is connected. */
  public Optional<String> problem() {
    return finder.problem();
  }

  @Override
  public void close() {
    finding.close();
    listening.close();
    finder.current().ifPresent(Inlet::close);
  }

  private void find() {
    finder.look(() -> false).flatMap(finder::adopt).ifPresent(old -> betweenPulls(old::close));
    // The first request starts the measuring, so that it is done before the first marker.
    finder.current().ifPresent(Inlet::clockOffset);
  }

  private void listen() {
    betweenPulls(
        () ->
            finder
                .current()
                .ifPresentOrElse(
                    inlet ->
                        inlet
                            .pullText(PULL_TIMEOUT_SECONDS)
                            .ifPresent(sample -> listener.accept(inlet, sample)),
                    () -> LockSupport.parkNanos(10_000_000)));
  }

  private void betweenPulls(Runnable action) {
    pulling.lock();
    try {
      action.run();
    } finally {
      pulling.unlock();
    }
  }
}
