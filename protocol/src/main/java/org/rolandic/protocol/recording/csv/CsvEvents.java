package org.rolandic.protocol.recording.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;

/** Turns one column of a table into markers: one at each change to a value that is not idle. */
final class CsvEvents {
  /** Why the column is taken for markers. */
  enum Evidence {
    CHOSEN,
    NAMED,
    SPARSE_OR_TEXT
  }

  /** A column of markers changes at most once in so many rows, after its first changes. */
  private static final int MIN_ROWS_PER_CHANGE = 4;

  private static final int INITIAL_CHANGES = 32;

  /** A class that is given for this many rows on end labels a period, not an instant. */
  private static final int MIN_HELD_ROWS = 10;

  private static final String ZERO = "0";

  private final Path file;
  private final int column;
  private final ColumnName name;
  private final Evidence evidence;
  private final int dates;
  private final List<Marker> markers = new ArrayList<>();
  private final Map<String, String> texts = new HashMap<>();
  private String previousCell = "";
  private String value = "";
  private long textLength;
  private long changes;
  private long idleRuns;
  private long zeroRuns;
  private long zeroRunsAfterIdle;
  private long codeRuns;
  private long codeRunsAfterCode;
  private long codeRows;
  private long fractions;
  private boolean changesTooOften;

  /**
   * For the column with this index.
   *
   * @param dates the column with OpenViBE's times for its events; negative if there is none
   */
  CsvEvents(Path file, int column, ColumnName name, Evidence evidence, int dates) {
    this.file = file;
    this.column = column;
    this.name = name;
    this.evidence = evidence;
    this.dates = dates;
  }

  int column() {
    return column;
  }

  /** Takes the row of a sample, whose time in seconds may be NaN. */
  void accept(CsvRows row, long sample, double time, double rate) {
    String cell = row.cell(column);
    if (dates >= 0) {
      acceptDated(row, sample, time, rate);
    } else if (sample == 0 || !cell.equals(previousCell)) {
      change(sample, textOf(cell));
    }
    previousCell = cell;
    codeRows += isCode(value) ? 1 : 0;
  }

  /** Takes a row that holds an event and no sample, which comes just before this sample. */
  void acceptEventRow(CsvRows row, long sample) {
    String text = textOf(row.cell(column));
    if (isCode(text)) {
      changes += 2;
      add(sample, text);
    }
  }

  /** Hands over the markers, unless the column proved to be something else. */
  void finish(RecordingBuilder builder) {
    boolean guessed = evidence == Evidence.SPARSE_OR_TEXT;
    String heading = name.text().isEmpty() ? "number " + (column + 1) : name.text();
    if (changesTooOften || (guessed && 2 * fractions > codeRuns)) {
      builder.warn(
          "The column "
              + heading
              + " was left out: it holds neither a signal nor markers."
              + " If it has the markers, name it with --markers.");
    } else if (!guessed || changes > 1) {
      boolean zeros = zeroIsAClass();
      markers.stream()
          .filter(marker -> zeros || !marker.text().equals(ZERO))
          .forEach(marker -> builder.marker(marker.sample(), builder.markerText(marker.text())));
    }
  }

  /**
   * 0 is a class if the column rests at −1 or blank instead. In a column of class labels that never
   * rests, it is one unless it stands between all the others, as rest does.
   */
  private boolean zeroIsAClass() {
    if (idleRuns > 1) {
      return 2 * zeroRunsAfterIdle > zeroRuns;
    }
    boolean chosen = evidence == Evidence.CHOSEN;
    boolean held = codeRuns > 0 && codeRows >= MIN_HELD_ROWS * codeRuns;
    boolean twoValues = texts.size() == 2;
    return held && (chosen || name.isClassLabel()) && (twoValues || codeRunsAfterCode > 0);
  }

  private void change(long sample, String next) {
    if (sample > 0 && next.equals(value)) {
      return;
    }
    changes += sample == 0 && next.isEmpty() ? 0 : 1;
    changesTooOften |=
        evidence != Evidence.CHOSEN && changes > INITIAL_CHANGES + sample / MIN_ROWS_PER_CHANGE;
    if (next.isEmpty()) {
      idleRuns++;
    } else if (next.equals(ZERO)) {
      zeroRuns++;
      zeroRunsAfterIdle += value.isEmpty() ? 1 : 0;
    } else {
      codeRuns++;
      codeRunsAfterCode += isCode(value) ? 1 : 0;
      double number = HeaderText.number(next);
      fractions += Double.isFinite(number) && number != Math.rint(number) ? 1 : 0;
    }
    value = next;
    if (codeRuns > Limits.MARKERS && evidence != Evidence.SPARSE_OR_TEXT) {
      throw RecordingBuilder.tooManyMarkers(file);
    }
    if (!next.isEmpty() && !changesTooOften) {
      add(sample, next);
    }
  }

  /** OpenViBE lists the events of a stretch of signal on one row, each with its own time. */
  private void acceptDated(CsvRows row, long sample, double time, double rate) {
    if (row.cell(column).isEmpty()) {
      return;
    }
    List<String> times = List.of(row.cell(dates).split(":", -1));
    String[] codes = row.cell(column).split(":", -1);
    for (int i = 0; i < codes.length; i++) {
      double later = (HeaderText.number(CsvRows.cell(times, i)) - time) * rate;
      if (isCode(textOf(codes[i]))) {
        add(Double.isNaN(later) ? sample : Math.round((double) sample + later), textOf(codes[i]));
      }
    }
  }

  private void add(long sample, String text) {
    String known = texts.putIfAbsent(text, text);
    textLength += known == null ? text.length() : 0;
    // Each code may be followed by a 0 that proves to be no marker.
    if (markers.size() > 2 * Limits.MARKERS + 1 || textLength > Limits.ALL_MARKER_BYTES) {
      throw RecordingBuilder.tooManyMarkers(file);
    }
    markers.add(new Marker(sample, known == null ? text : known));
  }

  private static boolean isCode(String text) {
    return !text.isEmpty() && !text.equals(ZERO);
  }

  /** Whole numbers without their decimals; empty for blank, −1 and a missing value. */
  private static String textOf(String cell) {
    double code = HeaderText.number(cell.replace('\u2212', '-'));
    if (code == -1 || cell.equalsIgnoreCase("nan") || cell.equals("NA") || cell.equals("n/a")) {
      return "";
    }
    return code == Math.rint(code) && Math.abs(code) < 1e15 ? HeaderText.code(code) : cell;
  }
}
