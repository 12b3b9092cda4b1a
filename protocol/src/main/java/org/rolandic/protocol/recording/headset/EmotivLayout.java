package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.AUXILIARY;
import static org.rolandic.protocol.recording.headset.ColumnRole.COUNTER;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.IGNORED;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;
import static org.rolandic.protocol.recording.headset.ColumnRole.TIME;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rolandic.protocol.recording.headset.HeadsetLayout.Rule;

/**
 * Emotiv's exports to CSV and EDF, by EmotivPRO's manual ("CSV files") and TestBench's "Data File
 * Format". A CSV's first line holds {@code key:value} pairs. EmotivPRO names the columns on the
 * second line, and the older programs under the key {@code labels}.
 */
final class EmotivLayout {
  /** A name of the 10-5 system, or one of the Flex's sockets LA to RQ. */
  static final String ELECTRODE = "(?:Fp|[AFCTPOIM][FCTPO]{0,2})(?:z|\\d\\d?h?)|[LR][A-Q]";

  private static final Pattern LABELS = Pattern.compile("title:.*labels:([^,;\\t\"]+)");
  private static final Pattern RATE = Pattern.compile("sampling(?: rate)?: ?(?:[^,]*?eeg_)?(\\d+)");
  private static final List<Rule> RULES =
      List.of(
          new Rule(EEG, "(?:EEG\\.)?(?:" + ELECTRODE + ")"),
          new Rule(TIME, "Timestamp"),
          new Rule(COUNTER, "(?:EEG\\.)?Counter"),
          new Rule(MARKER, "MarkerValueInt|MARKER|MARKER_HARDWARE|EEG\\.MarkerHardware"),
          new Rule(IGNORED, "OriginalTimestamp|MarkerIndex|MarkerType|(?:POW|PM|MC|FE)\\..*"),
          new Rule(AUXILIARY, "(?:EEG|CQ|EQ|MOT)[._].*|.*TIME_STAMP.*"));

  private EmotivLayout() {}

  static Optional<HeadsetLayout> of(TableStart table) {
    List<String> names =
        table
            .stated(LABELS)
            .map(labels -> List.of(labels.strip().split(" +")))
            .orElse(table.header());
    Optional<Double> rate = table.stated(RATE).map(Double::parseDouble);
    return ofNames(names).map(layout -> rate.map(layout::statedAt).orElse(layout));
  }

  static Optional<HeadsetLayout> ofNames(List<String> names) {
    boolean pro = names.contains("MarkerValueInt") || names.contains("EEG.Counter");
    boolean older =
        names.contains("COUNTER") && (names.contains("INTERPOLATED") || names.contains("RAW_CQ"));
    return pro || older
        ? Optional.of(HeadsetLayout.of(pro ? "EmotivPRO" : "Emotiv").named(names, RULES))
        : Optional.empty();
  }
}
