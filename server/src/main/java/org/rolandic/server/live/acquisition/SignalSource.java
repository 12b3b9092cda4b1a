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
  private static final double SECONDS_KEPT = 120;
  private static final int VALUES_KEPT = 10_000_000;

  private final StreamInfo origin;
  private final StreamInfo info;
  private final List<Channel> channels;
  private final double[] scales;
  private final boolean scaled;
  private final OneToManyRingBuffer ring;
  private final LiveClock clock;
  private volatile double lastArrival = Double.NaN;
  private final AtomicInteger interruptions = new AtomicInteger();

  /**
   * Starts empty.
   *
   * @throws BadInputException if the request does not fit the stream
   */
  public SignalSource(StreamInfo origin, ChannelRequest request) {
    this(
        origin,
        request,
        Math.min(
            (int) Math.max(SECONDS_KEPT * origin.rate(), 30_000),
            VALUES_KEPT / origin.channels().size()));
  }

  /** Keeps only so many samples. */
  public SignalSource(StreamInfo origin, ChannelRequest request, int rows) {
    this.origin = origin;
    List<Channel> named = ChannelChoice.of(origin.channels(), new double[0], request).channels();
    info =
        named.equals(origin.channels())
            ? origin
            : origin.withLabels(named.stream().map(Channel::label).toList());
    channels =
        named.stream()
            .map(c -> new Channel(c.label(), c.type(), Units.scaled(c.unit()), c.position()))
            .toList();
    scales = named.stream().mapToDouble(c -> Units.scale(c.unit())).toArray();
    scaled = Arrays.stream(scales).anyMatch(scale -> scale != 1);

    ring = new OneToManyRingBuffer(scales.length, rows);
    clock = new LiveClock(origin.rate());
  }

  /** Whether a restarted stream's samples can follow on in the same recording and decoder. */
  public boolean continuedBy(StreamInfo other) {
    return other.channels().equals(origin.channels())
        && other.format() == origin.format()
        && Double.compare(other.rate(), origin.rate()) == 0;
  }

  /** The request with its picks by number, which holds whatever the channels are now called. */
  public ChannelRequest picksOf(ChannelRequest request) {
    if (request.picks().isEmpty()) {
      // Fewer labels would go to whichever channels look like EEG at the time.
      return request.labels().size() == channels.size() ? request : ChannelRequest.AUTOMATIC;
    }
    List<Integer> picked = ChannelChoice.of(origin.channels(), new double[0], request).picked();
    return new ChannelRequest(
        picked.stream().map(c -> Integer.toString(c + 1)).toList(), request.labels());
  }

  /** Keeps a chunk as it came, and then turns its declared voltages into µV in place. */
  public void accept(double[] samples, double[] stamps, int count, double now) {
    ring.write(samples, stamps, count);
    if (now - lastArrival > BacklogDetector.STALL_SECONDS) {
      interruptions.incrementAndGet();
    }
    lastArrival = now;
    toMicrovolts(samples, count);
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
    return origin.rate();
  }

  /** The samples as they came, with the source's stamps. */
  public OneToManyRingBuffer ring() {
    return ring;
  }

  public LiveClock clock() {
    return clock;
  }
}
