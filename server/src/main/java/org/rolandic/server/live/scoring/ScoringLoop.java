package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.timing.LiveClock;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.server.live.acquisition.BacklogDetector;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlShaper;

/**
 * The scoring thread's work: wait for samples, keep them, decode them, send the decisions. It waits
 * for nothing else; other threads change it by leaving it commands. All else is for that thread.
 */
@API(status = INTERNAL)
public final class ScoringLoop {
  /** The longest that it waits for samples before it looks at its commands and the silence. */
  private static final double PULL_TIMEOUT_SECONDS = 0.04;

  /** An inlet, and the source that it feeds. */
  private record Feed(
      Inlet inlet,
      SignalSource source,
      BacklogDetector backlog,
      double[] samples,
      double[] stamps) {}

  private final Transport transport;
  private final DecoderOptions decoding;
  private final LatencyMeter latency;
  private final IdleWindow idleWindow;
  private final Queue<Runnable> commands = new ConcurrentLinkedQueue<>();
  private final Consumer<Decision> sender = this::send;
  private volatile ControlShaper.Settings shaping = ControlShaper.Settings.NONE;
  private @Nullable Feed feed;
  private @Nullable Decoder decoder;
  private @Nullable ControlPublisher outputs;
  private int step = 1;
  private double offset = Double.NaN;
  private double newestTime = Double.NaN;
  private double lastDecision;
  private double lastSent;
  private long chunkStart;
  private boolean behind;

  public ScoringLoop(
      Transport transport, DecoderOptions decoding, LatencyMeter latency, IdleWindow idleWindow) {
    this.transport = transport;
    this.decoding = decoding;
    this.latency = latency;
    this.idleWindow = idleWindow;
  }

  /** Leaves a command. Any thread may. */
  public void post(Runnable command) {
    commands.add(command);
  }

  /** Any thread may set it. */
  public void shape(ControlShaper.Settings next) {
    shaping = next;
  }

  /** Any thread may ask. */
  public ControlShaper.Settings shaping() {
    return shaping;
  }

  /** One turn of the loop. */
  public void step() {
    // Those that come meanwhile wait a turn, or a stream of them would keep the samples waiting.
    for (int waiting = commands.size(); waiting > 0; waiting--) {
      commands.remove().run();
    }
    if (feed == null) {
      LockSupport.parkNanos((long) (PULL_TIMEOUT_SECONDS / 4 * 1e9));
    } else {
      pull(feed);
    }
    if (outputs != null && outputs.sent() > 0) {
      holdNeutral(outputs, transport.now());
    }
  }

  public void attach(Inlet inlet, SignalSource source) {
    int width = source.channels().size();
    int most = (int) Math.max(1, Math.min(0.1 * source.rate(), 200_000.0 / width));
    feed =
        new Feed(
            inlet,
            source,
            new BacklogDetector(source.rate()),
            new double[most * width],
            new double[most]);
    source.clock().restart();
    if (decoder != null) {
      decoder.interrupt();
    }
  }

  public void detach() {
    feed = null;
    use(null, outputs);
  }

  public void use(@Nullable Decoder nextDecoder, @Nullable ControlPublisher nextOutputs) {
    if (outputs != null && outputs.sent() > 0 && decoder != null) {
      // Receivers hold the last value, and this decoder will send no other.
      outputs.sendNeutral(transport.now());
    }
    if (outputs != null && nextOutputs != null && !nextOutputs.equals(outputs)) {
      nextOutputs.takeOverFrom(outputs);
    }
    decoder = nextDecoder;
    outputs = nextOutputs;
    step = feed == null ? 1 : decoding.step(feed.source().rate());
  }

  public void mark(String text, double time) {
    if (decoder != null && feed != null && !Double.isNaN(newestTime)) {
      long ahead = Math.round((time - newestTime) * feed.source().rate());
      decoder.mark(new Marker(decoder.samples() - 1 + ahead, text));
    }
  }

  private void pull(Feed from) {
    // Asking for just the samples up to the next decision makes it one native call and one wake-up.
    int most = from.stamps().length;
    int wanted = decoder == null ? most : (int) Math.min(most, step - decoder.samples() % step);
    int count = from.inlet().pull(from.samples(), from.stamps(), wanted, PULL_TIMEOUT_SECONDS);
    if (count == 0) {
      return;
    }
    double now = transport.now();
    LiveClock clock = from.source().clock();
    boolean lost = clock.observe(from.stamps()[count - 1], count, now);
    offset = clock.offset();
    newestTime = from.stamps()[count - 1] + offset;
    behind = from.backlog().behind(count, now);
    from.source().accept(from.samples(), from.stamps(), count, now);
    if (decoder != null) {
      if (lost) {
        decoder.interrupt();
      }
      chunkStart = decoder.samples();
      lastDecision = behind ? Double.NEGATIVE_INFINITY : now;
      decoder.accept(from.samples(), count, sender);
    }
  }

  private void send(Decision decision) {
    if (outputs != null && feed != null && !behind) {
      double time = feed.stamps()[(int) (decision.sample() - chunkStart)] + offset;
      outputs.send(decision, Double.isFinite(time) ? time : transport.now(), shaping);
      lastSent = transport.now();
      latency.record(lastSent - time);
      idleWindow.decided(outputs.step());
    }
  }

  /** Repeats the neutral value at the usual pace while no decisions flow: datagrams get lost. */
  private void holdNeutral(ControlPublisher to, double now) {
    if (now - lastDecision > BacklogDetector.STALL_SECONDS
        && now - lastSent >= Math.min(0.95 * to.step(), BacklogDetector.STALL_SECONDS)) {
      lastSent = now;
      to.sendNeutral(now);
    }
  }
}
