package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.COUNTER;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;
import static org.rolandic.protocol.recording.headset.ColumnRole.TIME;

import java.util.List;
import java.util.Optional;
import org.rolandic.core.signal.Units;

/**
 * Neurosity's recordings, by its {@code csv-to-edf} converter: a sample count, eight electrodes, a
 * marker and a Unix time in milliseconds, with no header.
 */
final class NeurosityLayout {
  private static final List<String> CROWN =
      List.of("CP3", "C3", "F5", "PO3", "PO4", "F6", "C4", "CP4");
  private static final int COLUMNS = 11;
  private static final double RATE_HZ = 256;

  private NeurosityLayout() {}

  static Optional<HeadsetLayout> of(TableStart table) {
    boolean named = table.header().size() == COLUMNS && table.header().subList(1, 9).equals(CROWN);
    if (table.width() != COLUMNS
        || !(named || table.isUnnamed())
        || !table.isCounter(0)
        || !table.isUnixTime(COLUMNS - 1, 1e-3)) {
      return Optional.empty();
    }
    HeadsetLayout layout =
        HeadsetLayout.of("Neurosity")
            .then(1, COUNTER)
            .then(CROWN, EEG, Units.MICROVOLTS)
            .then(1, MARKER)
            .then(1, TIME)
            .at(RATE_HZ);
    return Optional.of(
        named
            ? layout
            : layout.guessed("They were named as on a Crown; for a Notion, give --labels."));
  }
}
