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
          new Rule(EEG, "(?:EEG[. _])?(?:" + ELECTRODE + ")"),
          new Rule(TIME, "Timestamp"),
          new Rule(COUNTER, "(?:EEG[. _])?Counter"),
          new Rule(MARKER, "Marker ?Value ?Int|MARKER|(?:EEG[. _])?Marker[ _]?Hardware"),
          new Rule(IGNORED, "Original ?Timestamp|Marker ?(?:Index|Type)|(?:POW|PM|MC|FE)[. _].*"),
          new Rule(AUXILIARY, "(?:EEG|CQ|EQ|MOT)[. _].*|.*TIME_STAMP.*"));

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
    boolean pro =
        TableStart.includes(names, "MarkerValueInt") || TableStart.includes(names, "EEG.Counter");
    boolean older =
        TableStart.includes(names, "COUNTER", "INTERPOLATED")
            || TableStart.includes(names, "COUNTER", "RAW_CQ");
    return pro || older
        ? Optional.of(HeadsetLayout.of(pro ? "EmotivPRO" : "Emotiv").named(names, RULES))
        : Optional.empty();
  }
}
