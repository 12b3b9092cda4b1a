package org.rolandic.protocol.recording.csv;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.input.HeaderText;

/** One pass over those rows of a table that are samples. */
final class CsvSamples implements SampleReader {
  private final CsvTable table;
  private final CsvColumns columns;
  private final CsvRows row;
  private final int[] signals;
  private final boolean[] auxiliary;
  private final double[] scales;
  private final int[] eventColumns;
  private final boolean[] eventWasBlank;
  private long left = Long.MAX_VALUE;
  private boolean started;

  CsvSamples(CsvTable table, CsvColumns columns) {
    this.table = table;
    this.columns = columns;
    signals = columns.signals();
    scales = columns.declared().stream().mapToDouble(Units::scale).toArray();
    auxiliary = new boolean[signals.length];
    for (int c = 0; c < signals.length; c++) {
      auxiliary[c] = columns.declared().get(c).type().equals(CsvColumns.AUXILIARY_TYPE);
    }
    eventColumns = columns.events().stream().mapToInt(CsvEvents::column).toArray();
    eventWasBlank = new boolean[eventColumns.length];
    Arrays.fill(eventWasBlank, true);
    row = table.rows();
  }

  /** Ends after so many samples, though the file may have grown since they were counted. */
  CsvSamples upTo(long samples) {
    left = samples;
    return this;
  }

  /** The current row. */
  CsvRows row() {
    return row;
  }

  /** Moves to the next sample, calling {@code atEventRow} on each row of events on the way. */
  boolean next(Runnable atEventRow) {
    while (left > 0 && row.next() && !isCutOff()) {
      if (isEventRow()) {
        atEventRow.run();
      } else if (!isRemark() && (started || !isPlaceholder())) {
        for (int e = 0; e < eventColumns.length; e++) {
          eventWasBlank[e] = row.cell(eventColumns[e]).isEmpty();
        }
        started = true;
        left--;
        return true;
      }
    }
    return false;
  }

  /** Whether the file ends within the current row, before its last channel is complete. */
  boolean isCutOff() {
    if (!row.unfinished() || row.cells().isEmpty() || isEventRow()) {
      return false;
    }
    String last = row.cell(signals[signals.length - 1]);
    return last.isEmpty() || !(CsvNumbers.isNumber(last) || CsvNumbers.isMissing(last));
  }

  /**
   * Puts the row's values into {@code into[at…]}, and returns how many of the EEG's are missing.
   */
  int parse(double[] into, int at) {
    if (row.cells().size() > columns.width()) {
      throw row.bad(
          "has "
              + row.cells().size()
              + " cells, more than the table has columns. "
              + (columns.hasDecimalPoints()
                  ? "Name every column in the header."
                  : "If commas are also its decimal mark, save it with semicolons."));
    }
    int missing = 0;
    for (int c = 0; c < signals.length; c++) {
      String cell = row.cell(signals[c]);
      double value = table.numbers().parse(cell);
      if (Double.isNaN(value) && !auxiliary[c]) {
        requireMissing(cell, signals[c]);
        missing++;
      }
      into[at + c] = value * scales[c];
    }
    return missing;
  }

  @Override
  public int read(double[] chunk, int most) {
    int count = 0;
    for (; count < most && next(() -> {}); count++) {
      parse(chunk, count * signals.length);
    }
    return count;
  }

  @Override
  public void close() {
    row.close();
  }

  private void requireMissing(String cell, int column) {
    if (!CsvNumbers.isMissing(cell)) {
      throw row.bad(
          "has \""
              + HeaderText.brief(cell)
              + "\" in column "
              + (column + 1)
              + (CsvNumbers.isNumber(cell)
                  ? ", which may have a decimal mark or a thousands mark. Save it with decimal points and no thousands marks."
                  : ", where a number belongs. Mend or delete that line."));
    }
  }

  /**
   * No channel has a value, and a column of events that was blank has one. A headset's layout needs
   * no such event, as the user may have chosen another column.
   */
  private boolean isEventRow() {
    for (int signal : signals) {
      if (!row.cell(signal).isEmpty()) {
        return false;
      }
    }
    return IntStream.range(0, eventColumns.length)
            .anyMatch(e -> eventWasBlank[e] && !row.cell(eventColumns[e]).isEmpty())
        || (columns.layout().isPresent() && row.cells().size() > signals[signals.length - 1]);
  }

  /** A comment, the header over again, or a lone cell that is no EEG and no sample's time. */
  private boolean isRemark() {
    if (CsvTable.isComment(row.cells()) || row.cells().equals(table.header())) {
      return true;
    }
    boolean lone = row.cells().size() == 1 && (signals[0] > 0 || auxiliary[0]);
    boolean untimed = columns.layout().isPresent() && columns.time() != 0;
    return lone && (untimed || Double.isNaN(table.numbers().time(row.cell(0))));
  }

  /** The OpenBCI GUI may write a row of zeros, its time too, before the first sample. */
  private boolean isPlaceholder() {
    return columns.layout().isPresent()
        && columns.time() >= 0
        && row.cells().stream()
            .mapToDouble(table.numbers()::parse)
            .noneMatch(value -> Math.abs(value) > 0);
  }
}
