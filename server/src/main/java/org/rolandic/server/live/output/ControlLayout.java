package org.rolandic.server.live.output;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;

/** The layout of the control signal: x, y, a probability for each class, valid. */
@API(status = INTERNAL)
public final class ControlLayout {
  private ControlLayout() {}

  public static List<String> labels(Model model) {
    return Stream.of(
            Stream.of("x", "y"),
            model.classNames().stream().map(name -> "p_" + name),
            Stream.of("valid"))
        .flatMap(part -> part)
        .toList();
  }

  static StreamInfo describe(String name, Model model, double rate, String sourceId) {
    List<Channel> channels =
        labels(model).stream().map(label -> new Channel(label, "Control", "")).toList();
    return StreamInfo.describe(
            name, StreamInfo.CONTROL_TYPE, rate, SampleFormat.FLOAT32, channels, sourceId)
        .with(StreamInfo.CAN_DROP_SAMPLES, "true");
  }
}
