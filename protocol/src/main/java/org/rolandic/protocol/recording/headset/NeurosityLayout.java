package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.COUNTER;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;
import static org.rolandic.protocol.recording.headset.ColumnRole.TIME;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.rolandic.core.signal.Units;
import org.rolandic.core.timing.RateEstimate;

/**
 * Neurosity's recordings, by its {@code csv-to-edf} converter: a sample count, eight electrodes, a
 * marker and a Unix time in milliseconds, with no header.
 */
final class NeurosityLayout {
  private static final List<String> CROWN =
      List.of("CP3", "C3", "F5", "PO3", "PO4", "F6", "C4", "CP4");
  private static final int COLUMNS = 11;
  private static final double CROWN_RATE_HZ = 256;
  private static final double NOTION_RATE_HZ = 250;

  private NeurosityLayout() {}

  static Optional<HeadsetLayout> of(TableStart table) {
    boolean named = table.header().size() == COLUMNS && table.header().subList(1, 9).equals(CROWN);
    if (table.width() != COLUMNS
        || !(named || table.isUnnamed())
        || !table.isCounter(0)
        || !table.isUnixTime(COLUMNS - 1, 1e-3)) {
      return Optional.empty();
    }
    double[] times = table.column(COLUMNS - 1).filter(Double::isFinite).toArray();
    // The two Notions sample more slowly than the Crown, and have their electrodes elsewhere.
    boolean notion = !named && RateEstimate.of(times).hertz(1e-3) == NOTION_RATE_HZ;
    HeadsetLayout layout =
        HeadsetLayout.of("Neurosity")
            .then(1, COUNTER)
            .then(notion ? Collections.nCopies(CROWN.size(), "") : CROWN, EEG, Units.MICROVOLTS)
            .then(1, MARKER)
            .then(1, TIME)
            .at(CROWN_RATE_HZ);
    return Optional.of(
        named
            ? layout
            : layout.guessed(
                notion ? "Name them with --labels." : "They were named as on a Crown."));
  }
}
