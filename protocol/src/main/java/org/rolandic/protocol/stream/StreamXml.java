package org.rolandic.protocol.stream;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Units;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A stream's description as XML. */
final class StreamXml {
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|&#(0?[0-8]|1[124-9]|2\\d|3[01]);");

  private StreamXml() {}

  static StreamInfo parse(String source) {
    // liblsl passes on control characters that no XML parser takes, and drivers do send them.
    String xml = FORBIDDEN.matcher(source).replaceAll("");
    Element info = document(xml).getDocumentElement();
    try {
      int count = Integer.parseInt(text(info, "channel_count"));
      double rate = Double.parseDouble(text(info, "nominal_srate"));
      if (count < 1 || count > Limits.CHANNELS || !(rate >= 0 && rate <= Limits.RATE)) {
        throw new BadInputException(
            "The stream '"
                + text(info, "name")
                + "' declares "
                + count
                + " channels at "
                + Text.number(rate)
                + " Hz; the limits are "
                + Limits.CHANNELS
                + " and "
                + Text.number(Limits.RATE)
                + " Hz.");
      }
      List<Element> described = channelElements(info);
      return new StreamInfo(
          text(info, "name"),
          text(info, "type"),
          rate,
          SampleFormat.valueOf(text(info, "channel_format").toUpperCase(Locale.ROOT)),
          IntStream.range(0, count)
              .mapToObj(
                  c ->
                      c < described.size()
                          ? channel(described.get(c), c)
                          : new Channel(Channel.unnamed(c), "", ""))
              .toList(),
          text(info, "source_id"),
          text(info, "uid"),
          text(info, "hostname"),
          xml);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "The stream '" + text(info, "name") + "' lacks a valid channel count, rate or format.",
          e);
    }
  }

  static String write(
      String name,
      String type,
      double rate,
      SampleFormat format,
      List<Channel> channels,
      String sourceId) {
    Document document = builder().newDocument();
    Element info = (Element) document.appendChild(document.createElement("info"));
    put(info, "name", name);
    put(info, "type", type);
    put(info, "channel_count", Integer.toString(channels.size()));
    put(info, "channel_format", format.text());
    put(info, "source_id", sourceId);
    put(info, "nominal_srate", Text.number(rate, 16));
    put(info, "version", "1.10");
    // liblsl fills these in when it opens an outlet, but only where there is text to replace.
    put(info, "created_at", "0");
    put(info, "uid", UUID.randomUUID().toString());
    put(info, "session_id", "default");
    put(info, "hostname", "localhost");
    for (String port : List.of("v4data_port", "v4service_port", "v6data_port", "v6service_port")) {
      put(info, port, "0");
    }
    Element list = ensure(ensure(info, "desc"), "channels");
    for (Channel channel : channels) {
      Element entry = append(list, "channel");
      put(entry, "label", channel.label());
      put(entry, "type", channel.type());
      put(entry, "unit", channel.unit().equals(Units.MICROVOLTS) ? "microvolts" : channel.unit());
      Position position = channel.position();
      if (position != null) {
        Element location = append(entry, "location");
        put(location, "X", Double.toString(position.x()));
        put(location, "Y", Double.toString(position.y()));
        put(location, "Z", Double.toString(position.z()));
      }
    }
    return serialise(document);
  }

  static String relabel(String xml, List<String> labels) {
    Document document = document(xml);
    Element desc = ensure(document.getDocumentElement(), "desc");
    Element list =
        channelLists(desc).stream().findFirst().orElseGet(() -> append(desc, "channels"));
    List<Element> entries = children(list, "channel");
    for (int c = 0; c < labels.size(); c++) {
      put(c < entries.size() ? entries.get(c) : append(list, "channel"), "label", labels.get(c));
    }
    return serialise(document);
  }

  static String set(String xml, String path, String text) {
    Document document = document(xml);
    Element element = document.getDocumentElement();
    for (String name : path.split("/", -1)) {
      element = ensure(element, name);
    }
    element.setTextContent(FORBIDDEN.matcher(text).replaceAll(""));
    return serialise(document);
  }

  static String get(String xml, String path) {
    Element element = document(xml).getDocumentElement();
    for (String name : path.split("/", -1)) {
      element = ensure(element, name);
    }
    return element.getTextContent().strip();
  }

  private static List<Element> channelElements(Element info) {
    return children(info, "desc").stream()
        .flatMap(desc -> channelLists(desc).stream())
        .flatMap(list -> children(list, "channel").stream())
        .toList();
  }

  /** LSL's old C++ examples put the channels directly under {@code desc}. */
  private static List<Element> channelLists(Element desc) {
    List<Element> lists = children(desc, "channels");
    return lists.isEmpty() && !children(desc, "channel").isEmpty() ? List.of(desc) : lists;
  }

  private static Channel channel(Element entry, int index) {
    String label = text(entry, "label").isEmpty() ? text(entry, "name") : text(entry, "label");
    return new Channel(
        label.isEmpty() ? Channel.unnamed(index) : label,
        text(entry, "type"),
        text(entry, "unit"),
        children(entry, "location").stream().findFirst().flatMap(StreamXml::position).orElse(null));
  }

  private static Optional<Position> position(Element location) {
    try {
      double[] xyz =
          Stream.of("X", "Y", "Z")
              .mapToDouble(axis -> Double.parseDouble(text(location, axis)))
              .toArray();
      return Optional.of(new Position(xyz[0], xyz[1], xyz[2]))
          .filter(p -> Double.isFinite(p.length()) && p.length() > 0);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element && element.getTagName().equals(name)) {
        found.add(element);
      }
    }
    return found;
  }

  private static String text(Element parent, String name) {
    return children(parent, name).stream()
        .findFirst()
        .map(e -> e.getTextContent().strip())
        .orElse("");
  }

  private static Element append(Element parent, String name) {
    return (Element) parent.appendChild(parent.getOwnerDocument().createElement(name));
  }

  private static Element ensure(Element parent, String name) {
    return children(parent, name).stream().findFirst().orElseGet(() -> append(parent, name));
  }

  private static void put(Element parent, String name, String text) {
    ensure(parent, name).setTextContent(FORBIDDEN.matcher(text).replaceAll(""));
  }

  private static String serialise(Document document) {
    LSSerializer serializer =
        ((DOMImplementationLS) document.getImplementation()).createLSSerializer();
    serializer.getDomConfig().setParameter("xml-declaration", false);
    return "<?xml version=\"1.0\"?>" + serializer.writeToString(document);
  }

  private static Document document(String xml) {
    try {
      return builder().parse(new InputSource(new StringReader(xml.strip())));
    } catch (SAXException | IOException e) {
      throw new BadInputException("A stream's description is not plain, well-formed XML.", e);
    }
  }

  private static DocumentBuilder builder() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
