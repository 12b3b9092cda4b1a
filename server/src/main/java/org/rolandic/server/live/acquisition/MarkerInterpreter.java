package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.core.timing.LiveClock;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * Turns the samples of another program's marker stream into markers at local times, and into what a
 * recording must hold for its reader to find the same. One thread feeds it; any may ask for
 * warnings.
 */
@API(status = INTERNAL)
public final class MarkerInterpreter {
  /** Where a recorded stream's description names the channel that the user chose. */
  private static final String CHOSEN_CHANNEL = "desc/marker_channel";

  /**
   * One sample.
   *
   * @param text empty if the sample is no marker
   * @param stream the description to record
   * @param sample with a stamp in seconds, to which {@code offset} is added to give local time
   */
  public record Reading(
      Optional<String> text, StreamInfo stream, Inlet.TextSample sample, double offset) {
    public double time() {
      return sample.stamp() + offset;
    }
  }

  private final @Nullable String channel;
  private final Map<String, Sender> senders = new HashMap<>();

  private @Nullable Sender lastSender;
  private volatile @Nullable String channelWarning;
  private volatile @Nullable String clockWarning;
  private volatile @Nullable String namesakeWarning;

  /** For the channel with this label or number; null to go by {@link MarkerDecoder}'s rules. */
  public MarkerInterpreter(@Nullable String channel) {
    this.channel = channel;
  }

  /**
   * Takes a sample that arrives {@code now}. The signal's clock places stamps that share its time
   * base.
   */
  public Reading read(Inlet inlet, Inlet.TextSample sample, LiveClock signalClock, double now) {
    Sender sender = senders.computeIfAbsent(inlet.info().uid(), uid -> new Sender(inlet.info()));
    if (lastSender != null && lastSender.order > sender.order) {
      namesakeWarning =
          "Two programs send markers as '"
              + inlet.info().name()
              + "', and both are followed. Close one, or connect to the other by its uid.";
    } else if (!sender.equals(lastSender) && sender.markers == 0) {
      namesakeWarning = null;
    }
    lastSender = sender;
    sender.markers++;
    sender.measuredOffset = inlet.clockOffset().orElse(sender.measuredOffset);
    double stamp = StampRepair.toSeconds(sample.stamp());
    double offset = sender.measuredOffset;
    double age = now - (stamp + offset);
    // What a sender had queued through a network outage is old, and rightly stamped.
    sender.onLslClock =
        !LiveClock.isOtherClock(age) || (sender.onLslClock && age > 0 && stamp >= sender.lastStamp);
    sender.lastStamp = stamp;
    if (!sender.onLslClock && signalClock.sharesTimeBase(stamp, now)) {
      offset = signalClock.offset();
    } else if (!sender.onLslClock) {
      stamp = now - offset;
      // Until LSL has measured the offset, any other machine's clock looks so.
      if (inlet.clockOffset().isPresent()) {
        clockWarning =
            "The markers of '"
                + inlet.info().name()
                + "' are not stamped with LSL's clock, and are placed by their arrival.";
      }
    }
    Optional<String> text =
        sender.decoder == null ? Optional.empty() : sender.decoder.decode(sample.values(), stamp);
    return new Reading(text, sender.info, new Inlet.TextSample(sample.values(), stamp), offset);
  }

  public List<String> warnings() {
    return Stream.of(channelWarning, clockWarning, namesakeWarning)
        .filter(Objects::nonNull)
        .toList();
  }

  /** What is known of one outlet. */
  private final class Sender {
    private final int order = senders.size();
    private final StreamInfo info;
    private final @Nullable MarkerDecoder decoder;
    private long markers;
    private double measuredOffset;
    private double lastStamp;
    private boolean onLslClock;

    Sender(StreamInfo stream) {
      decoder = decoderOf(stream);
      // A sample is recorded whole even if the chosen channel is not among its values.
      StreamInfo flagged = stream.with(StreamInfo.HOLDS_MARKERS, "true");
      info = channel == null || decoder == null ? flagged : flagged.with(CHOSEN_CHANNEL, channel);
    }
  }

  private @Nullable MarkerDecoder decoderOf(StreamInfo stream) {
    try {
      MarkerDecoder decoder =
          new MarkerDecoder(
              stream.type(), stream.rate(), stream.format().text(), stream.channels(), channel);
      channelWarning =
          decoder.guessesChannel()
              ? "The marker stream '"
                  + stream.name()
                  + "' has "
                  + stream.channels().size()
                  + " channels, and the one with the cues is guessed; name it with --marker-channel."
              : null;
      return decoder;
    } catch (BadInputException e) {
      channelWarning = e.getMessage() + " No cues are taken from it.";
      return null;
    }
  }
}
