package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Channel;

/**
 * What a stream says about itself.
 *
 * @param rate samples a second; 0 for an irregular stream
 * @param channels with units as the source spells them; unnamed until an inlet has asked for them
 * @param sourceId what the driver calls its device; neither unique nor lasting
 * @param uid different for every outlet ever opened
 * @param xml the whole description, as LSL and XDF hold it
 */
@API(status = INTERNAL)
public record StreamInfo(
    String name,
    String type,
    double rate,
    SampleFormat format,
    List<Channel> channels,
    String sourceId,
    String uid,
    String host,
    String xml) {
  /** The type of the control signal's stream. */
  public static final String CONTROL_TYPE = "MentalState";

  public StreamInfo {
    channels = List.copyOf(channels);
  }

  /** Describes a stream that is about to be published. */
  public static StreamInfo describe(
      String name,
      String type,
      double rate,
      SampleFormat format,
      List<Channel> channels,
      String sourceId) {
    if (name.isBlank()) {
      throw new BadInputException("A stream needs a name.");
    }
    return StreamXml.parse(StreamXml.write(name, type, rate, format, channels, sourceId));
  }

  /** Describes a stream of text markers that is about to be published. */
  public static StreamInfo markers(String name) {
    return describe(
        name, "Markers", 0, SampleFormat.STRING, List.of(new Channel("marker", "", "")), name);
  }

  /**
   * Reads a description.
   *
   * @throws BadInputException if it is none
   */
  public static StreamInfo fromXml(String xml) {
    return StreamXml.parse(xml);
  }

  /** The same stream with its channels renamed, in the description too. */
  public StreamInfo withLabels(List<String> labels) {
    return StreamXml.parse(StreamXml.relabel(xml, labels));
  }

  /** Whether it could be EEG. Its type says too little: drivers use Data, signal and others. */
  public boolean isSignal() {
    return rate > 0
        && format != SampleFormat.STRING
        && !type.equalsIgnoreCase(CONTROL_TYPE)
        && !type.equalsIgnoreCase("Markers");
  }

  /** Whether the user's {@code query} names it: by name, {@code name@host}, source id or uid. */
  public boolean answersTo(String query) {
    return List.of(name, name + "@" + host, sourceId, uid).contains(query);
  }
}
