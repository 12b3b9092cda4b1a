package org.rolandic.protocol.recording;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Position;

/**
 * What an XDF's header says of one stream.
 *
 * @param width the number of channels that it claims
 * @param rate 0 for an irregular stream
 * @param format null for text
 * @param described the channels that the description lists, in their declared units; often none
 */
record XdfStream(
    int id,
    String name,
    String type,
    long width,
    double rate,
    @Nullable SampleType format,
    List<Channel> described) {
  private static final String CHANNEL = "/desc/channels/channel";
  private static final int DEEPEST = 6;
  private static final int LONGEST_FIELD = 256;
  private static final Map<String, SampleType> FORMATS =
      Map.of(
          "int8", SampleType.INT8,
          "int16", SampleType.INT16,
          "int32", SampleType.INT32,
          "int64", SampleType.INT64,
          "float32", SampleType.FLOAT32,
          "double64", SampleType.FLOAT64);

  /** Empty if the header is no XML, or does not say how samples are laid out. */
  static Optional<XdfStream> parse(int id, String xml) {
    Map<String, String> fields = new HashMap<>();
    List<Channel> channels = new ArrayList<>();
    try {
      readFields(xml, fields, channels);
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK's parser throws the latter where it has no message for a fault in a DTD.
      return Optional.empty();
    }
    String format = fields.getOrDefault("/channel_format", "");
    double width = HeaderText.number(fields.getOrDefault("/channel_count", ""));
    double rate = HeaderText.number(fields.getOrDefault("/nominal_srate", "0"));
    if (!(width >= 1) || !(format.equals("string") || FORMATS.containsKey(format))) {
      return Optional.empty();
    }
    return Optional.of(
        new XdfStream(
            id,
            fields.getOrDefault("/name", ""),
            fields.getOrDefault("/type", ""),
            (long) Math.min(width, 1e15),
            rate > 0 ? rate : 0,
            FORMATS.get(format),
            channels));
  }

  /** The channel at an index as the stream declares it, with empty texts where it does not. */
  Channel channel(int index) {
    return index < described.size() ? described.get(index) : new Channel("", "", "");
  }

  /** The number that {@code --stream} and {@code --markers} know it by. */
  String number() {
    return Integer.toUnsignedString(id);
  }

  @Override
  public String toString() {
    String pace = rate > 0 && rate <= Limits.RATE ? ", " + Text.number(rate) + " Hz" : "";
    String kind = type.isEmpty() ? "" : type + ", ";
    return number() + " \"" + name + "\" (" + kind + width + " ch" + pace + ")";
  }

  /** Collects each element's text under its path below the root. */
  private static void readFields(String xml, Map<String, String> fields, List<Channel> channels)
      throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Drivers copy control characters from devices into their headers, which XML forbids.
    String clean = xml.replace("\ufeff", "").replaceAll("\\p{Cc}", " ").strip();
    XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(clean));
    String[] paths = new String[DEEPEST + 1];
    Map<String, String> ofChannel = new HashMap<>();
    StringBuilder text = new StringBuilder();
    int depth = 0;
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (++depth > LONGEST_FIELD) {
          throw new XMLStreamException("Nested too deeply");
        } else if (depth <= DEEPEST) {
          paths[depth] = depth == 1 ? "" : paths[depth - 1] + "/" + reader.getLocalName();
        }
        text.setLength(0);
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      } else if (event == XMLStreamConstants.END_ELEMENT && depth-- <= DEEPEST) {
        String path = paths[depth + 1];
        String value = text.toString().strip();
        value = value.substring(0, Math.min(value.length(), LONGEST_FIELD));
        if (path.equals(CHANNEL) && channels.size() < Limits.CHANNELS) {
          channels.add(channel(ofChannel));
          ofChannel.clear();
        } else if (path.startsWith(CHANNEL + "/") && ofChannel.size() < LONGEST_FIELD) {
          ofChannel.put(path.substring(CHANNEL.length()).toLowerCase(Locale.ROOT), value);
        } else if (depth == 1 && fields.size() < LONGEST_FIELD) {
          fields.put(path, value);
        }
        text.setLength(0);
      }
    }
  }

  private static Channel channel(Map<String, String> fields) {
    Position position =
        new Position(
            HeaderText.number(fields.getOrDefault("/location/x", "")),
            HeaderText.number(fields.getOrDefault("/location/y", "")),
            HeaderText.number(fields.getOrDefault("/location/z", "")));
    return new Channel(
        fields.getOrDefault("/label", fields.getOrDefault("/name", "")),
        fields.getOrDefault("/type", ""),
        fields.getOrDefault("/unit", ""),
        HeaderText.known(position));
  }
}
