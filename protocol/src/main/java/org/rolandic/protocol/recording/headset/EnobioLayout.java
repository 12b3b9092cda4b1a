package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.AUXILIARY;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;
import static org.rolandic.protocol.recording.headset.ColumnRole.TIME;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rolandic.protocol.recording.input.Siblings;
import org.rolandic.protocol.recording.input.TextLines;

/**
 * Neuroelectrics' {@code .easy}, by its NEPy reader: 8, 20 or 32 channels in whole nanovolts,
 * perhaps an accelerometer, a marker and a Unix time in milliseconds. The {@code .info} file beside
 * it names the electrodes.
 */
final class EnobioLayout {
  private static final Pattern ELECTRODE = Pattern.compile("\\s*Channel \\d+: *(\\S{1,40})\\s*");
  private static final List<Integer> SIZES = List.of(8, 20, 32);

  /** The accelerometer's three, and one additional channel. */
  private static final int MAX_OTHER_COLUMNS = 4;

  private static final int MAX_INFO_LINES = 1000;
  private static final double RATE_HZ = 500;

  private EnobioLayout() {}

  static Optional<HeadsetLayout> of(TableStart table) {
    int sensors = table.width() - 2;
    if (!table.header().isEmpty() || !table.isUnixTime(sensors + 1, 1e-3) || table.isCounter(0)) {
      return Optional.empty();
    }
    List<String> named = electrodes(table.file());
    IntPredicate fits = size -> size > 0 && size <= sensors && sensors - size <= MAX_OTHER_COLUMNS;
    if (fits.test(named.size())) {
      return Optional.of(layout(named, sensors));
    }
    return SIZES.stream()
        .filter(size -> fits.test(size) && IntStream.range(0, size).allMatch(table::isWhole))
        .findFirst()
        .map(size -> layout(Collections.nCopies(size, ""), sensors))
        .map(
            layout ->
                layout.guessed("They were read as nV. The .info file beside it would name them."));
  }

  private static HeadsetLayout layout(List<String> electrodes, int sensors) {
    return HeadsetLayout.of("Enobio")
        .then(electrodes, EEG, "nV")
        .then(sensors - electrodes.size(), AUXILIARY)
        .then(1, MARKER)
        .then(1, TIME)
        .at(RATE_HZ);
  }

  private static List<String> electrodes(Path table) {
    List<String> labels = new ArrayList<>();
    Optional<Path> info = Siblings.withExtension(table, ".info");
    if (info.isPresent()) {
      try (TextLines lines = new TextLines(info.get())) {
        for (String line; lines.number() < MAX_INFO_LINES && (line = lines.next()) != null; ) {
          Matcher electrode = ELECTRODE.matcher(line);
          if (electrode.matches()) {
            labels.add(electrode.group(1));
          }
        }
      }
    }
    return labels;
  }
}
