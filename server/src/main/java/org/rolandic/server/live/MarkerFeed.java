package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.MarkerOutletSelector;
import org.rolandic.server.live.acquisition.StreamFinder;

/**
 * Listens to a marker stream, on threads of its own, across restarts and network outages.
 *
 * <p>After an outage nothing shows whether the sender still holds its connection, and will send
 * what it has queued, or has given it up. So an outlet that was out of sight gets a second inlet,
 * the first is kept for a while, and a marker that comes through both is passed on once.
 */
@API(status = INTERNAL)
public final class MarkerFeed implements AutoCloseable {
  private static final Duration LOOK_PERIOD = Duration.ofMillis(300);
  private static final double PULL_TIMEOUT_SECONDS = 0.1;

  /** TCP waits up to two minutes before it sends again. */
  private static final double DOUBTFUL_KEPT_SECONDS = 130;

  private static final int MAX_DOUBTFUL = 4;
  private static final int MARKERS_REMEMBERED = 1000;

  /** A shorter absence may be one lost answer to a query. */
  private static final double MIN_OUTAGE_SECONDS = 3;

  private static final double OUTAGE_WARNING_SECONDS = 60;

  private record Received(Inlet inlet, Inlet.TextSample sample) {}

  private final Transport transport;
  private final MarkerOutletSelector selector;
  private final BiConsumer<Inlet, Inlet.TextSample> listener;
  private final BlockingQueue<Received> received = new LinkedBlockingQueue<>();
  private final Map<Inlet.TextSample, Inlet> delivered = new LinkedHashMap<>();
  private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
  private final AtomicBoolean renewalAsked = new AtomicBoolean();
  private final Worker finding;
  private final Worker delivering;
  private volatile @Nullable String refusal;
  private volatile double outageSeconds;
  private volatile double outageEnd = Double.NEGATIVE_INFINITY;

  /** Gives each marker of the stream that {@code query} names to the listener, with its inlet. */
  public MarkerFeed(
      Transport transport, String query, BiConsumer<Inlet, Inlet.TextSample> listener) {
    this.transport = transport;
    this.listener = listener;
    selector = new MarkerOutletSelector(query);
    // Markers are rare, so silence says nothing: only looking shows that the program has restarted.
    finding = Worker.start("marker-finder", LOOK_PERIOD, this::find);
    delivering = Worker.start("markers", Duration.ZERO, this::deliverNext);
  }

  /** Why no markers can arrive now; empty while it is connected. */
  public Optional<String> problem() {
    return selector
        .problem()
        .or(
            () ->
                subscriptions.stream().anyMatch(s -> !s.isDoubtful())
                    ? Optional.empty()
                    : Optional.of(
                        Objects.requireNonNullElse(refusal, "Connecting to the marker stream.")));
  }

  /** For a minute after an outage, that cues may be missing. */
  Optional<String> outageWarning() {
    return transport.now() - outageEnd < OUTAGE_WARNING_SECONDS
        ? Optional.of(
            "The marker stream was out of reach for "
                + Math.round(outageSeconds)
                + " s; cues that it sent meanwhile may be missing.")
        : Optional.empty();
  }

  /** Subscribes afresh, because another connection has shown that the network failed. */
  void renew() {
    renewalAsked.set(true);
  }

  /** Passes on the markers that have arrived, and stops. */
  @Override
  public void close() {
    finding.close();
    subscriptions.forEach(Subscription::close);
    delivering.close();
    while (!received.isEmpty()) {
      deliverNext();
    }
  }

  private void find() {
    List<StreamInfo> inSight = transport.resolve(StreamFinder.LOOK_SECONDS);
    List<StreamInfo> wanted = selector.select(inSight);
    boolean renew = renewalAsked.getAndSet(false);
    for (Subscription subscription : subscriptions) {
      if (!subscription.isDoubtful()
          && (renew
              || subscription.inlet.broken()
              || wanted.stream().noneMatch(subscription::isOf))) {
        subscription.doubtfulSince = transport.now();
      }
    }
    wanted.stream()
        .filter(stream -> subscriptions.stream().noneMatch(s -> s.isOf(stream) && !s.isDoubtful()))
        .forEach(this::subscribe);
    for (Subscription subscription : List.copyOf(subscriptions)) {
      if (subscription.isSpent(inSight)) {
        subscription.close();
        subscriptions.remove(subscription);
      }
    }
  }

  private void subscribe(StreamInfo stream) {
    try {
      Inlet inlet = transport.openForMarkers(stream).orElse(null);
      refusal = inlet == null ? MarkerOutletSelector.unanswering(stream) : null;
      if (inlet != null) {
        subscriptions.stream().filter(s -> s.isOf(stream) && !s.replaced).forEach(this::replace);
        subscriptions.add(new Subscription(inlet));
      }
    } catch (BadInputException e) {
      refusal = e.getMessage();
    }
  }

  private void replace(Subscription old) {
    old.replaced = true;
    double now = transport.now();
    if (now - old.doubtfulSince >= MIN_OUTAGE_SECONDS) {
      outageSeconds = now - old.doubtfulSince;
      outageEnd = now;
    }
  }

  private void deliverNext() {
    Received next;
    try {
      next = received.poll((long) (PULL_TIMEOUT_SECONDS * 1000), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      // Workers are not interrupted; a closing thread that was must still empty the queue.
      next = received.poll();
      Thread.currentThread().interrupt();
    }
    if (next == null) {
      return;
    }
    Inlet first = delivered.putIfAbsent(next.sample(), next.inlet());
    if (delivered.size() > MARKERS_REMEMBERED) {
      delivered.remove(delivered.keySet().iterator().next());
    }
    if (first == null || first.equals(next.inlet())) {
      listener.accept(next.inlet(), next.sample());
    }
  }

  /** An inlet, with a thread that does nothing but empty it. */
  private final class Subscription {
    private final Inlet inlet;
    private final Worker pulling;
    private volatile double doubtfulSince = Double.NaN;
    private boolean replaced;

    Subscription(Inlet inlet) {
      this.inlet = inlet;
      // The first request starts the measuring, so that it is done before the first marker.
      inlet.clockOffset();
      pulling = Worker.start("marker-inlet", Duration.ZERO, () -> pull(PULL_TIMEOUT_SECONDS));
    }

    boolean isOf(StreamInfo stream) {
      return stream.uid().equals(inlet.info().uid());
    }

    boolean isDoubtful() {
      return !Double.isNaN(doubtfulSince);
    }

    /** It also goes before liblsl can move it on to a namesake, which may be another person's. */
    boolean isSpent(List<StreamInfo> inSight) {
      StreamInfo own = inlet.info();
      return isDoubtful()
          && (inlet.broken()
              || transport.now() - doubtfulSince > DOUBTFUL_KEPT_SECONDS
              || subscriptions.stream().filter(Subscription::isDoubtful).count() > MAX_DOUBTFUL
              || inSight.stream()
                  .anyMatch(
                      s ->
                          !isOf(s)
                              && s.name().equals(own.name())
                              && s.sourceId().equals(own.sourceId())));
    }

    void close() {
      pulling.close();
      for (int left = MARKERS_REMEMBERED; left > 0 && pull(0); left--) {
        // Each turn takes one of the markers that had arrived.
      }
      inlet.close();
    }

    private boolean pull(double timeout) {
      Optional<Inlet.TextSample> sample = inlet.pullText(timeout);
      sample.ifPresent(marker -> received.add(new Received(inlet, marker)));
      return sample.isPresent();
    }
  }
}
