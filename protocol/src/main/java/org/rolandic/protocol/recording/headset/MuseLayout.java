package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.AUXILIARY;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;

import java.util.List;
import java.util.Optional;
import org.rolandic.protocol.recording.headset.HeadsetLayout.Rule;

/** The exports of two programs for the Muse. */
final class MuseLayout {
  private static final double RATE_HZ = 256;

  private MuseLayout() {}

  /**
   * Mind Monitor, by the header that it writes. Band powers come before the raw EEG, and other
   * sensors after it. Each event has a row of its own, with its text under {@code Elements}.
   */
  static Optional<HeadsetLayout> ofMindMonitor(TableStart table) {
    if (!TableStart.includes(table.header(), "RAW_TP9")
        && !TableStart.includes(table.header(), "Alpha_TP9")) {
      return Optional.empty();
    }
    List<Rule> rules =
        List.of(
            new Rule(EEG, "RAW[ _].*"),
            new Rule(MARKER, "Elements"),
            new Rule(
                AUXILIARY,
                ".*[ _](?:TP9|AF7|AF8|TP10|[XYZ])|(?:AUX|PPG|Optics).*|HeadBandOn|Battery|Heart_Rate"));
    return Optional.of(HeadsetLayout.of("Mind Monitor").named(table.header(), rules).at(RATE_HZ));
  }

  /** muse-lsl, by its {@code record.py}: {@code timestamps}, the stream's channels, and markers. */
  static Optional<HeadsetLayout> ofMuseLsl(TableStart table) {
    if (!TableStart.includes(table.header(), "timestamps", "TP9", "AF7", "AF8", "TP10")) {
      return Optional.empty();
    }
    List<Rule> rules = List.of(new Rule(EEG, EmotivLayout.ELECTRODE));
    return Optional.of(HeadsetLayout.of("muse-lsl").named(table.header(), rules).at(RATE_HZ));
  }
}
