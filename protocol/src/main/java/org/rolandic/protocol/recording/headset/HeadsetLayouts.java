package org.rolandic.protocol.recording.headset;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Triggers;
import org.rolandic.protocol.recording.builder.FileRecording;

/** Finds the layout that a table or a file's channels have. */
@API(status = INTERNAL)
public final class HeadsetLayouts {
  /** Those that a file names come first, then those that are known by their shape. */
  private static final List<Function<TableStart, Optional<HeadsetLayout>>> LAYOUTS =
      List.of(
          OpenBciLayout::of,
          EmotivLayout::of,
          MuseLayout::ofMindMonitor,
          MuseLayout::ofMuseLsl,
          NeurosityLayout::of,
          BrainFlowLayout::of,
          EnobioLayout::of,
          UnicornLayout::of);

  private HeadsetLayouts() {}

  /**
   * The table's layout, if it is a known one.
   *
   * @throws BadInputException if it is a known one that holds no usable EEG
   */
  public static Optional<HeadsetLayout> of(TableStart table) {
    return LAYOUTS.stream().flatMap(layout -> layout.apply(table).stream()).findFirst();
  }

  /** The recording with its channels typed, if their labels are those of a known export to EDF. */
  public static FileRecording applyTo(FileRecording recording) {
    List<String> labels = recording.channels().stream().map(Channel::label).toList();
    return EmotivLayout.ofNames(labels)
        .or(() -> UnicornLayout.ofNames(labels))
        .map(
            layout ->
                recording
                    .withLayout(layout.name())
                    .withChannels(
                        IntStream.range(0, labels.size())
                            .mapToObj(
                                c ->
                                    typed(
                                        recording.channels().get(c),
                                        layout.columns().get(c).role()))
                            .toList()))
        .orElse(recording);
  }

  private static Channel typed(Channel channel, ColumnRole role) {
    return switch (role) {
      case EEG -> channel.withType("EEG");
      case MARKER -> new Channel(channel.label(), Triggers.TYPE, "");
      default -> channel.type().isEmpty() ? channel.withType("Aux") : channel;
    };
  }
}
