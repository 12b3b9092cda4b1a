package org.rolandic.protocol.recording.xdf;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.SampleType;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * What an XDF's header says of one stream.
 *
 * @param width the number of channels
 * @param rate 0 for an irregular stream
 * @param format null for text
 * @param holdsMarkers whether Rolandic recorded it as the marker stream, whatever its type
 */
record XdfStream(
    int id,
    String name,
    String type,
    int width,
    double rate,
    @Nullable SampleType format,
    boolean holdsMarkers,
    String xml) {
  private static final Pattern MARKER_CHANNEL = Pattern.compile("<marker_channel>([^<]+)<");

  /**
   * Reads a stream's header.
   *
   * @throws BadInputException if it is damaged, or over a limit
   */
  static XdfStream parse(int id, String xml) {
    StreamInfo info = StreamInfo.fromXml(xml.replace("\ufeff", "").trim());
    SampleType format =
        switch (info.format()) {
          case INT8 -> SampleType.INT8;
          case INT16 -> SampleType.INT16;
          case INT32 -> SampleType.INT32;
          case INT64 -> SampleType.INT64;
          case FLOAT32 -> SampleType.FLOAT32;
          case DOUBLE64 -> SampleType.FLOAT64;
          case STRING -> null;
        };
    return new XdfStream(
        id,
        HeaderText.brief(info.name()),
        HeaderText.brief(info.type()),
        info.channels().size(),
        info.rate(),
        format,
        info.text(StreamInfo.HOLDS_MARKERS).equals("true"),
        info.xml());
  }

  /** In their declared units. They are not kept, since a short header can claim thousands. */
  List<Channel> channels() {
    return StreamInfo.fromXml(xml).channels();
  }

  /** The channel that was chosen while Rolandic recorded this marker stream. */
  Optional<String> recordedMarkerChannel() {
    return Optional.of(MARKER_CHANNEL.matcher(xml))
        .filter(Matcher::find)
        .map(tag -> tag.group(1).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"));
  }

  /** The rule that turns its samples into markers, by the chosen channel if there is one. */
  MarkerDecoder markerDecoder(@Nullable String channel) {
    StreamInfo info = StreamInfo.fromXml(xml);
    return new MarkerDecoder(info.type(), rate, info.format().text(), info.channels(), channel);
  }

  boolean hasChannel(String channel) {
    return MarkerDecoder.find(channels(), channel).isPresent();
  }

  /** The number that {@code --stream} and {@code --markers} know it by. */
  String number() {
    return Integer.toUnsignedString(id);
  }

  @Override
  public String toString() {
    String pace = rate >= Limits.LOWEST_RATE ? ", " + Text.number(rate) + " Hz" : "";
    String kind = type.isEmpty() ? "" : type + ", ";
    return number() + " \"" + name + "\" (" + kind + width + " ch" + pace + ")";
  }
}
