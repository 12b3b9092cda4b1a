package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apiguardian.api.API;
import org.rolandic.core.buffer.OneToManyRingBuffer;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Units;
import org.rolandic.core.timing.LiveClock;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * One amplifier's samples in one layout of channels, across any number of its restarts. The scoring
 * thread feeds it, and any thread may read it.
 */
@API(status = INTERNAL)
public final class SignalSource {
  /** A prompt source has stalled after this much silence. */
  public static final double PROMPT_STALL_SECONDS = 0.35;

  /** Channels are judged by their behaviour over this span. */
  public static final double CHOICE_SECONDS = 2;

  /**
   * How a chunk follows on from the last. A backlog's decisions would come too late to be of use.
   */
  public enum Arrival {
    ON_TIME,
    AFTER_LOSS,
    BACKLOG,
    BACKLOG_AFTER_LOSS;

    public boolean followsLoss() {
      return this == AFTER_LOSS || this == BACKLOG_AFTER_LOSS;
    }

    public boolean isBacklog() {
      return this == BACKLOG || this == BACKLOG_AFTER_LOSS;
    }
  }

  private static final double SECONDS_KEPT = 120;
  private static final int VALUES_KEPT = 10_000_000;

  private final StreamInfo declared;
  private final StreamInfo info;
  private final List<Channel> channels;
  private final double[] scales;
  private final boolean scaled;
  private final OneToManyRingBuffer ring;
  private final LiveClock clock;
  private final BurstDetector bursts = new BurstDetector();
  private final AtomicInteger interruptions = new AtomicInteger();
  private final AtomicInteger losses = new AtomicInteger();
  private volatile StampRepair stampRepair;
  private volatile double lastArrival = Double.NaN;
  private volatile double lag;
  private BacklogDetector backlog;
  private boolean restarted;

  /** The local time that sample 0 would have had, judged by the newest stamp. */
  private double origin = Double.POSITIVE_INFINITY;

  private double originBeforePause = Double.POSITIVE_INFINITY;

  /**
   * Starts empty.
   *
   * @throws BadInputException if the request does not fit the stream
   */
  public SignalSource(StreamInfo declared, ChannelRequest request) {
    this(
        declared,
        request,
        Math.min(
            (int) Math.max(SECONDS_KEPT * declared.rate(), 30_000),
            VALUES_KEPT / declared.channels().size()));
  }

  /** Keeps only so many samples. */
  public SignalSource(StreamInfo declared, ChannelRequest request, int rows) {
    this.declared = declared;
    List<Channel> named = ChannelChoice.of(declared.channels(), new double[0], request).channels();
    info =
        named.equals(declared.channels())
            ? declared
            : declared.withLabels(named.stream().map(Channel::label).toList());
    channels =
        named.stream()
            .map(c -> new Channel(c.label(), c.type(), Units.scaled(c), c.position()))
            .toList();
    scales = named.stream().mapToDouble(Units::scale).toArray();
    scaled = Arrays.stream(scales).anyMatch(scale -> scale != 1);

    ring = new OneToManyRingBuffer(scales.length, rows);
    clock = new LiveClock(declared.rate());
    stampRepair = new StampRepair(declared.rate());
    backlog = new BacklogDetector(declared.rate());
  }

  /** Whether a restarted stream's samples can follow on in the same recording and decoder. */
  public boolean continuedBy(StreamInfo other) {
    return other.channels().equals(declared.channels())
        && other.format() == declared.format()
        && Double.compare(other.rate(), declared.rate()) == 0;
  }

  /** The request with its picks by number, which holds whatever the channels are now called. */
  public ChannelRequest picksOf(ChannelRequest request) {
    if (request.picks().isEmpty()) {
      // Fewer labels would go to whichever channels look like EEG at the time.
      return request.labels().size() == channels.size() ? request : ChannelRequest.AUTOMATIC;
    }
    List<Integer> picked = ChannelChoice.of(declared.channels(), new double[0], request).picked();
    return new ChannelRequest(
        picked.stream().map(c -> Integer.toString(c + 1)).toList(), request.labels());
  }

  /** The channels that the request, or else their names and last seconds, mark as EEG. */
  public ChannelChoice choose(ChannelRequest request) {
    int width = channels.size();
    double[] times =
        new double[(int) Math.max(1, Math.min(CHOICE_SECONDS * rate(), 1_000_000.0 / width))];
    double[] samples = new double[times.length * width];
    int count = new SignalReader(this, times.length / rate()).read(samples, times);
    double[] held = count == times.length ? samples : Arrays.copyOf(samples, count * width);
    return ChannelChoice.of(channels, held, picksOf(request));
  }

  /** A new inlet feeds it from now on, whose stamps may be on any clock. */
  public void restart() {
    clock.restart();
    stampRepair = new StampRepair(rate());
    backlog = new BacklogDetector(rate());
    restarted = ring.written() > 0;
  }

  /**
   * Keeps a chunk as it came, with its stamps made seconds in place, and then turns its declared
   * voltages into µV in place.
   */
  public Arrival accept(double[] samples, double[] stamps, int count, double now) {
    double silence = now - lastArrival;
    double stall = bursts.stallSeconds();
    stampRepair.repair(stamps, count, now - clock.measuredOffset());
    boolean lost = clock.observe(stamps[count - 1], count, now, stall) || restarted;
    boolean late = backlog.isBacklog(count, now, stall);
    restarted = false;
    if (lost) {
      losses.incrementAndGet();
    }
    if (silence > stall) {
      interruptions.incrementAndGet();
    }
    bursts.observe(silence);
    if (lost || bursts.intervalSeconds() == 0) {
      originBeforePause = Double.POSITIVE_INFINITY;
    } else if (silence >= BurstDetector.MIN_PAUSE_SECONDS) {
      originBeforePause = origin;
    }
    double newestTime = clock.local(stamps[count - 1]);
    origin = newestTime - (double) (ring.written() + count - 1) / rate();
    lag = now - newestTime;
    lastArrival = now;
    ring.write(samples, stamps, count);
    toMicrovolts(samples, count);
    return late
        ? (lost ? Arrival.BACKLOG_AFTER_LOSS : Arrival.BACKLOG)
        : (lost ? Arrival.AFTER_LOSS : Arrival.ON_TIME);
  }

  /**
   * The index of the sample at a local time near the present. A burst may be stamped as it arrives,
   * which is right only for its last sample; so the earlier of two estimates holds. For the feeding
   * thread.
   */
  public long sampleAt(double time) {
    return Math.round((time - Math.min(origin, originBeforePause)) * rate());
  }

  public void toMicrovolts(double[] samples, int count) {
    for (int row = 0; scaled && row < count * scales.length; row += scales.length) {
      for (int c = 0; c < scales.length; c++) {
        samples[row + c] *= scales[c];
      }
    }
  }

  /** How long no sample has come, in seconds; NaN before the first. */
  public double silence(double now) {
    return now - lastArrival;
  }

  /** A longer silence is a stall, for a source with this one's rhythm. */
  public double stallSeconds() {
    return bursts.stallSeconds();
  }

  /** The usual pause between two bursts; 0 for a prompt source. */
  public double burstSeconds() {
    return bursts.intervalSeconds();
  }

  /** How old the newest sample was, by its stamp, when it arrived. */
  public double lagSeconds() {
    return lag;
  }

  /** Whether the source's own stamps are of no use, and arrival stands in for them. */
  public boolean isStampedByArrival() {
    return stampRepair.isReplacing();
  }

  /** How often samples were lost, by their stamps or in a restart. */
  public int losses() {
    return losses.get();
  }

  /** How often it has stalled. */
  public int interruptions() {
    return interruptions.get();
  }

  /** The description to record: the source's own, with the user's labels. */
  public StreamInfo info() {
    return info;
  }

  /** With the user's labels, and units as they are after {@link #toMicrovolts}. */
  public List<Channel> channels() {
    return channels;
  }

  public double rate() {
    return declared.rate();
  }

  /** The samples as they came, with the source's stamps. */
  public OneToManyRingBuffer ring() {
    return ring;
  }

  public LiveClock clock() {
    return clock;
  }
}
