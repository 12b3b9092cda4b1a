package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.AUXILIARY;
import static org.rolandic.protocol.recording.headset.ColumnRole.COUNTER;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.IGNORED;
import static org.rolandic.protocol.recording.headset.ColumnRole.TIME;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.headset.HeadsetLayout.Rule;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * The OpenBCI GUI's text files and its conversions of SD cards, by the GUI's writers ({@code
 * DataWriterODF} and its forerunners): a sample index, the EEG, other sensors, and perhaps times.
 * Only the later versions name their columns.
 */
final class OpenBciLayout {
  private static final Pattern TITLE = Pattern.compile("(?i)%(OpenBCI|OBCI SD)");
  private static final Pattern CHANNELS =
      Pattern.compile("(?i)number of channels = ([1-9]\\d{0,2})");
  private static final List<Integer> BOARD_SIZES = List.of(16, 8, 4);
  private static final int ACCELEROMETERS = 3;
  private static final List<Rule> RULES =
      List.of(
          new Rule(COUNTER, "Sample Index"),
          new Rule(EEG, "E[XE]G.*"),
          new Rule(IGNORED, "Other|Not Used"));

  private OpenBciLayout() {}

  static Optional<HeadsetLayout> of(TableStart table) {
    Optional<String> title = table.stated(TITLE);
    if (title.isEmpty() && !table.header().contains("EXG Channel 0")) {
      return Optional.empty();
    }
    boolean card = title.filter("OBCI SD"::equalsIgnoreCase).isPresent();
    HeadsetLayout layout = HeadsetLayout.of(card ? "OpenBCI SD card" : "OpenBCI GUI");
    return Optional.of(table.header().isEmpty() ? unnamed(table, layout) : named(table, layout))
        .filter(found -> found.columns().stream().anyMatch(column -> column.role() == EEG));
  }

  /** Users put their electrodes' names in the header, in place of the GUI's. */
  private static HeadsetLayout named(TableStart table, HeadsetLayout layout) {
    return layout.named(
        table.header(),
        Stream.concat(RULES.stream(), Stream.of(new Rule(EEG, EmotivLayout.ELECTRODE))).toList());
  }

  private static HeadsetLayout unnamed(TableStart table, HeadsetLayout empty) {
    int sensors =
        (int)
            IntStream.range(1, table.width())
                .takeWhile(c -> table.isNumeric(c) && !table.isUnixTime(c))
                .count();
    Optional<Integer> stated = table.stated(CHANNELS).map(Integer::parseInt);
    int electrodes = Math.max(1, Math.min(sensors, stated.orElseGet(() -> likeliestSize(sensors))));
    if (sensors >= 2 * (stated.orElse(4) + ACCELEROMETERS)
        && IntStream.rangeClosed(1, sensors).allMatch(table::isWhole)
        && IntStream.rangeClosed(1, sensors / 2)
            .allMatch(c -> table.mostly(2 * c, v -> v >= 0 && v < 1000))) {
      throw InputFile.bad(
          table.file(),
          "has commas both between its columns and as its decimal mark. Record with an English"
              + " number format, or in BDF.");
    }
    HeadsetLayout layout =
        empty
            .then(List.of("Sample Index"), COUNTER, "")
            .then(numbered("EXG Channel ", electrodes), EEG, Units.MICROVOLTS)
            .then(numbered("Aux Channel ", sensors - electrodes), AUXILIARY, "");
    // A card's rows have the accelerometer only now and then, and no time.
    int rest = table.width() - 1 - sensors;
    boolean sparse = rest >= ACCELEROMETERS && !table.isUnixTime(sensors + 1);
    layout = layout.then(sparse ? 0 : Math.min(1, rest), TIME).then(rest + ACCELEROMETERS, IGNORED);
    return stated.isPresent() ? layout : layout.guessed("");
  }

  private static int likeliestSize(int sensors) {
    return Stream.of(sensors - ACCELEROMETERS, sensors)
        .filter(BOARD_SIZES::contains)
        .findFirst()
        .or(() -> BOARD_SIZES.stream().filter(size -> size >= 8 && size < sensors).findFirst())
        .orElse(sensors - ACCELEROMETERS);
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }
}
