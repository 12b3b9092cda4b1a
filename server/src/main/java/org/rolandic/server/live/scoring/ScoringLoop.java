package org.rolandic.server.live.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.CommandState;
import org.rolandic.server.live.acquisition.SignalSource;
import org.rolandic.server.live.output.ControlPublisher;
import org.rolandic.server.live.output.ControlShaper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The scoring thread's work: wait for samples, keep them, decode them, send the decisions. It waits
 * for nothing else; other threads change it by posting tasks. Methods are for the scoring thread
 * unless they say otherwise.
 */
@API(status = INTERNAL)
public final class ScoringLoop {
  private static final Logger LOG = LoggerFactory.getLogger(ScoringLoop.class);

  /** The longest that it waits for samples before it looks at its tasks and the silence. */
  private static final double PULL_TIMEOUT_SECONDS = 0.04;

  private static final long IDLE_NANOS = 10_000_000;

  /** An inlet, and the source that it feeds. */
  private record Feed(Inlet inlet, SignalSource source, double[] samples, double[] stamps) {}

  /**
   * What the thread last threw.
   *
   * @param lasting whether no valid decision has left since
   */
  public record Failure(Throwable cause, boolean lasting) {}

  private final Transport transport;
  private final DecoderOptions decoding;
  private final LatencyMeter latency;
  private final IdleWindow idleWindow;
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final PendingMarkers markers = new PendingMarkers();
  private final Consumer<Decision> sender = this::send;
  private volatile ControlShaper.Settings shaping = ControlShaper.Settings.NONE;
  private volatile @Nullable Failure failure;
  private @Nullable Feed feed;
  private @Nullable Decoder decoder;
  private @Nullable ControlPublisher outputs;
  private @Nullable CommandStep commands;
  private int stepSamples = 1;
  private double stepSeconds;
  private double clockOffset = Double.NaN;
  private double lastDecision;
  private double lastSent;
  private long chunkStart;
  private boolean backlog;
  private boolean mustInterrupt;

  public ScoringLoop(
      Transport transport, DecoderOptions decoding, LatencyMeter latency, IdleWindow idleWindow) {
    this.transport = transport;
    this.decoding = decoding;
    this.latency = latency;
    this.idleWindow = idleWindow;
    stepSeconds = 1 / decoding.decisionRate();
  }

  /** Leaves a task for the next turn. Any thread may. */
  public void post(Runnable task) {
    tasks.add(task);
  }

  /** Any thread may set it. */
  public void shape(ControlShaper.Settings next) {
    shaping = next;
  }

  /** Any thread may ask. */
  public ControlShaper.Settings shaping() {
    return shaping;
  }

  /** Any thread may ask. */
  public Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  /**
   * One turn of the loop. Whatever it throws, receivers get the neutral value and the next turn
   * goes on.
   */
  public void step() {
    long samplesBefore = samples();
    try {
      // Those that come meanwhile wait a turn, or a stream of them would keep the samples waiting.
      for (int waiting = tasks.size(); waiting > 0; waiting--) {
        tasks.remove().run();
      }
      if (feed == null) {
        LockSupport.parkNanos(IDLE_NANOS);
      } else {
        pull(feed);
      }
    } catch (Throwable thrown) {
      fail(thrown);
      if (samples() == samplesBefore) {
        LockSupport.parkNanos(IDLE_NANOS);
      }
    }
    try {
      holdNeutral();
    } catch (Throwable thrown) {
      fail(thrown);
    }
  }

  public void attach(Inlet inlet, SignalSource source) {
    int width = source.channels().size();
    int most = (int) Math.max(1, Math.min(0.1 * source.rate(), 200_000.0 / width));
    feed = new Feed(inlet, source, new double[most * width], new double[most]);
    stepSamples = decoding.step(source.rate());
    stepSeconds = stepSamples / source.rate();
    source.restart();
  }

  public void detach() {
    feed = null;
    use(null, outputs);
  }

  public void use(@Nullable Decoder nextDecoder, @Nullable ControlPublisher nextOutputs) {
    ControlPublisher old = outputs;
    boolean wasDeciding = decoder != null;
    decoder = nextDecoder;
    outputs = nextOutputs;
    markers.clear();
    if (old != null && old.sent() > 0 && wasDeciding) {
      // Receivers hold the last value, and the old decoder will send no other.
      try {
        sendNeutral(old, transport.now());
      } catch (Throwable thrown) {
        fail(thrown);
      }
    }
    if (old != null && nextOutputs != null && !nextOutputs.equals(old)) {
      nextOutputs.takeOverFrom(old);
    }
  }

  /** Gives commands from the next decision on; null for none. */
  public void useCommands(@Nullable CommandStep next) {
    commands = next;
  }

  /** Takes a marker at a time on this machine's stream clock. */
  public void mark(String text, double time) {
    if (decoder != null && samples() > 0) {
      markers.add(text, time);
      deliverMarkers(samples(), Long.MIN_VALUE, samples());
    }
  }

  /** Whether a marker from before that time on this machine's stream clock waits for its sample. */
  public boolean holdsMarkerBefore(double time) {
    return markers.anyBefore(time);
  }

  /** Gives the decoder the markers whose samples have not yet come. */
  public void flushMarkers() {
    deliverMarkers(Long.MAX_VALUE, Long.MIN_VALUE, samples());
  }

  private long samples() {
    return feed == null ? 0 : feed.source().ring().written();
  }

  /** The decoder has taken the source's samples up to {@code decoded}. */
  private void deliverMarkers(long before, long earliest, long decoded) {
    if (decoder != null && feed != null) {
      markers.deliver(feed.source(), before, earliest, decoder, decoded - decoder.samples());
    }
  }

  private void pull(Feed from) {
    // Asking for just the samples up to the next decision makes it one native call and one wake-up.
    int most = from.stamps().length;
    int wanted =
        decoder == null
            ? most
            : (int) Math.min(most, stepSamples - decoder.samples() % stepSamples);
    int count = from.inlet().pull(from.samples(), from.stamps(), wanted, PULL_TIMEOUT_SECONDS);
    if (count == 0) {
      return;
    }
    double now = transport.now();
    long first = samples();
    SignalSource.Arrival arrival = from.source().accept(from.samples(), from.stamps(), count, now);
    clockOffset = from.source().clock().offset();
    backlog = arrival.isBacklog();
    if (decoder == null) {
      return;
    }
    if (arrival.followsLoss()) {
      // As in a recording, a marker in the gap goes on the last sample before it.
      deliverMarkers(first, first - 1, first);
    }
    if (arrival.followsLoss() || mustInterrupt) {
      decoder.interrupt();
      mustInterrupt = false;
    }
    deliverMarkers(first + count, Long.MIN_VALUE, first);
    chunkStart = decoder.samples();
    lastDecision = backlog ? Double.NEGATIVE_INFINITY : now;
    decoder.accept(from.samples(), count, sender);
  }

  private void send(Decision decision) {
    CommandState state = commands == null ? null : commands.accept(decision);
    if (outputs == null || feed == null || backlog) {
      return;
    }
    double stamped = feed.stamps()[(int) (decision.sample() - chunkStart)] + clockOffset;
    double time = Double.isFinite(stamped) ? stamped : transport.now();
    outputs.send(decision, time, stepSeconds, shaping, state);
    lastSent = transport.now();
    latency.record(lastSent - time);
    idleWindow.decided(stepSeconds);
    if (commands != null && state != null) {
      commands.sent(state, time);
    }
    Failure last = failure;
    if (last != null && last.lasting() && decision.valid()) {
      failure = new Failure(last.cause(), false);
    }
  }

  /** Repeats the neutral value at the usual pace while no decisions flow: datagrams get lost. */
  private void holdNeutral() {
    if (outputs == null || outputs.sent() == 0) {
      return;
    }
    double now = transport.now();
    double stall = feed == null ? SignalSource.PROMPT_STALL_SECONDS : feed.source().stallSeconds();
    if (now - lastDecision > stall
        && now - lastSent >= Math.min(0.95 * stepSeconds, SignalSource.PROMPT_STALL_SECONDS)) {
      lastSent = now;
      sendNeutral(outputs, now);
    }
  }

  private void sendNeutral(ControlPublisher to, double now) {
    if (commands != null) {
      commands.detector().clear();
    }
    to.sendNeutral(now, commands != null);
  }

  /** Makes the neutral value due at once, and has the decoder's window filled afresh. */
  private void fail(Throwable thrown) {
    Failure last = failure;
    lastDecision = Double.NEGATIVE_INFINITY;
    mustInterrupt = true;
    if (last == null || !last.lasting()) {
      lastSent = Double.NEGATIVE_INFINITY;
    }
    failure = new Failure(thrown, true);
    if (last == null || !last.cause().getClass().equals(thrown.getClass())) {
      LOG.error("Scoring failed, and goes on: {}", thrown.toString(), thrown);
    }
  }
}
