package org.rolandic.protocol.recording.headset;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.UNKNOWN;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Units;

/**
 * The columns of one export, from left to right.
 *
 * @param rate the headset's usual rate, or the one that the file states; NaN if there is neither
 * @param statesRate whether the rate is from the file itself
 * @param assumptions what was guessed and the user should know, a sentence each
 */
@API(status = INTERNAL)
public record HeadsetLayout(
    String name, List<Column> columns, double rate, boolean statesRate, List<String> assumptions) {
  /**
   * One column.
   *
   * @param label empty to leave it to the header, or to the column's place
   */
  public record Column(ColumnRole role, String label, String unit) {}

  /** Gives the columns whose whole name matches, in any case, their role. */
  record Rule(ColumnRole role, Pattern name) {
    Rule(ColumnRole role, String name) {
      this(role, Pattern.compile(name, Pattern.CASE_INSENSITIVE));
    }
  }

  /** A layout with no columns yet. */
  static HeadsetLayout of(String name) {
    return new HeadsetLayout(name, List.of(), Double.NaN, false, List.of());
  }

  /** With a column for each name, by the first rule that matches it. */
  HeadsetLayout named(List<String> names, List<Rule> rules) {
    return with(
        names.stream()
            .map(
                label -> {
                  ColumnRole role =
                      rules.stream()
                          .filter(rule -> rule.name().matcher(label).matches())
                          .map(Rule::role)
                          .findFirst()
                          .orElse(UNKNOWN);
                  return new Column(role, label, role == EEG ? Units.MICROVOLTS : "");
                }));
  }

  /** With so many more columns of one role. */
  HeadsetLayout then(int count, ColumnRole role) {
    return with(
        Stream.generate(() -> new Column(role, "", role == EEG ? Units.MICROVOLTS : ""))
            .limit(Math.max(0, count)));
  }

  /** With one more column for each label. */
  HeadsetLayout then(List<String> labels, ColumnRole role, String unit) {
    return with(labels.stream().map(label -> new Column(role, label, unit)));
  }

  HeadsetLayout at(double hertz) {
    return new HeadsetLayout(name, columns, hertz, false, assumptions);
  }

  HeadsetLayout statedAt(double hertz) {
    return new HeadsetLayout(name, columns, hertz, true, assumptions);
  }

  /** With the statement that it was recognised by its shape alone, and where the EEG is. */
  HeadsetLayout guessed(String more) {
    int[] eeg =
        IntStream.range(0, columns.size()).filter(c -> columns.get(c).role() == EEG).toArray();
    return assuming(
        "By its shape, the table was taken for the layout of %s, with EEG in columns %s to %s. %s"
            .formatted(name, eeg[0] + 1, eeg[eeg.length - 1] + 1, more)
            .strip());
  }

  HeadsetLayout assuming(String sentence) {
    return new HeadsetLayout(
        name,
        columns,
        rate,
        statesRate,
        Stream.concat(assumptions.stream(), Stream.of(sentence)).toList());
  }

  private HeadsetLayout with(Stream<Column> more) {
    return new HeadsetLayout(
        name, Stream.concat(columns.stream(), more).toList(), rate, statesRate, assumptions);
  }
}
