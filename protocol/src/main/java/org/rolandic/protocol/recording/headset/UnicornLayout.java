package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.AUXILIARY;
import static org.rolandic.protocol.recording.headset.ColumnRole.COUNTER;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rolandic.protocol.recording.headset.HeadsetLayout.Rule;

/**
 * g.tec's Unicorn Recorder, by its manual: eight electrodes, six motion sensors, a counter and the
 * battery in either order, a validation flag, and perhaps a time step and a trigger. Any but the
 * electrodes can be switched off. It writes neither times nor its rate.
 */
final class UnicornLayout {
  static final List<String> ELECTRODES = List.of("Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8");
  static final double RATE_HZ = 250;

  private static final int DEVICE_COLUMNS = 17;
  private static final List<Rule> RULES =
      List.of(
          new Rule(EEG, "EEG ?[1-8]"),
          new Rule(COUNTER, "Counter|CNT"),
          new Rule(MARKER, "STATUS|TRIG(?:GER)?"));
  private static final Pattern OWN_COLUMN =
      Pattern.compile(
          "(?i)Accelerometer X|ACC X|Gyroscope X|GYR X|Battery Level|BAT|CNT|VALID|Validation Indicator");

  private UnicornLayout() {}

  static Optional<HeadsetLayout> of(TableStart table) {
    if (!table.header().isEmpty()) {
      return ofNames(table.header());
    }
    int extra = table.width() - DEVICE_COLUMNS;
    int counter = table.isCounter(14) ? 14 : 15;
    if (extra < 0
        || extra > 2
        || !table.isCounter(counter)
        || !table.mostly(16, valid -> valid == 1)) {
      return Optional.empty();
    }
    int trigger = extra > 0 && table.mostly(table.width() - 1, code -> code == 0) ? 1 : 0;
    return Optional.of(
        HeadsetLayout.of("Unicorn")
            .then(8, EEG)
            .then(counter - 8, AUXILIARY)
            .then(1, COUNTER)
            .then(table.width() - counter - 1 - trigger, AUXILIARY)
            .then(trigger, MARKER)
            .at(RATE_HZ)
            .guessed("With the standard cap, give --labels " + String.join(",", ELECTRODES) + "."));
  }

  static Optional<HeadsetLayout> ofNames(List<String> names) {
    HeadsetLayout layout = HeadsetLayout.of("Unicorn").named(names, RULES).at(RATE_HZ);
    long electrodes = layout.columns().stream().filter(column -> column.role() == EEG).count();
    boolean more = names.stream().anyMatch(name -> name.matches("EEG ?9"));
    return electrodes == ELECTRODES.size()
            && !more
            && names.stream().anyMatch(OWN_COLUMN.asMatchPredicate())
        ? Optional.of(layout)
        : Optional.empty();
  }
}
