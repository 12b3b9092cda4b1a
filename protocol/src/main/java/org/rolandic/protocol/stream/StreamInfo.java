package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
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

  /** Where a description says whether its stamps have holes, which readers must not smooth over. */
  public static final String CAN_DROP_SAMPLES = "desc/synchronization/can_drop_samples";

  /**
   * Where a recorded description says {@code true} if the server took cues from the stream,
   * whatever its type.
   */
  public static final String HOLDS_MARKERS = "desc/holds_markers";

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
    return markers(name, name);
  }

  /** The same, with a source id other than its name. */
  public static StreamInfo markers(String name, String sourceId) {
    return describe(
        name, "Markers", 0, SampleFormat.STRING, List.of(new Channel("marker", "", "")), sourceId);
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

  /** The same stream with another rate, in the description too. */
  public StreamInfo withRate(double hz) {
    return with("nominal_srate", Text.number(hz, 16));
  }

  /**
   * The same stream with this text at a path of its description, such as {@code desc/manufacturer}.
   */
  public StreamInfo with(String path, String text) {
    return StreamXml.parse(StreamXml.set(xml, path, text));
  }

  /** The text at a path of its description; empty if there is none. */
  public String text(String path) {
    return StreamXml.get(xml, path);
  }

  /** Whether it could be EEG. Its type says too little: drivers use Data, signal and others. */
  public boolean isSignal() {
    return (rate > 0 || type.equalsIgnoreCase("EEG"))
        && format != SampleFormat.STRING
        && !type.equalsIgnoreCase(CONTROL_TYPE)
        && !type.equalsIgnoreCase("Markers");
  }

  /** Whether the user's {@code query} names it: by name, {@code name@host}, source id or uid. */
  public boolean answersTo(String query) {
    return List.of(name, name + "@" + host, sourceId, uid).contains(query);
  }
}
