package org.rolandic.protocol.recording.csv;

import java.util.ArrayList;
import java.util.List;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;

/** Turns one column of a table into markers. */
final class CsvEvents {
  private static final int FREE_CHANGES = 32;
  private static final int ROWS_A_CHANGE = 4;

  private final int column;
  private final String name;
  private final boolean declared;
  private final int dates;
  private final List<Marker> markers = new ArrayList<>();
  private String previous = "";
  private long changes;
  private boolean restless;

  /**
   * For the column with this index.
   *
   * @param declared whether its name says that it holds markers, and it is not merely text
   * @param dates the column with OpenViBE's times for its events; negative if there is none
   */
  CsvEvents(int column, String name, boolean declared, int dates) {
    this.column = column;
    this.name = name;
    this.declared = declared;
    this.dates = dates;
  }

  /** Takes the row of a sample, whose time in seconds may be NaN. */
  void accept(CsvRows row, long sample, double time, double rate, RecordingBuilder builder) {
    String cell = row.cell(column);
    if (dates >= 0 && !cell.isEmpty()) {
      // OpenViBE lists the events of a stretch of signal on one row, each with its own time.
      List<String> times = List.of(row.cell(dates).split(":", -1));
      String[] codes = cell.split(":", -1);
      for (int i = 0; i < codes.length; i++) {
        double later = (HeaderText.number(CsvRows.cell(times, i)) - time) * rate;
        add(Double.isNaN(later) ? sample : Math.round((double) sample + later), codes[i], builder);
      }
    } else if (dates < 0 && !restless && !cell.equals(previous)) {
      restless = ++changes > FREE_CHANGES + sample / ROWS_A_CHANGE;
      add(sample, cell, builder);
    }
    previous = cell;
  }

  /** Hands over the markers, unless the column proved to be something else. */
  void finish(RecordingBuilder builder) {
    if (restless) {
      builder.warn("The column " + name + " was left out: it holds neither a signal nor markers.");
    } else if (declared || changes > 1) {
      markers.forEach(marker -> builder.marker(marker.sample(), marker.text()));
    }
  }

  private void add(long sample, String cell, RecordingBuilder builder) {
    double code = HeaderText.number(cell);
    boolean idle =
        code == 0
            || code == -1
            || cell.isEmpty()
            || cell.equalsIgnoreCase("nan")
            || cell.equals("NA");
    if (!idle) {
      boolean whole = code == Math.rint(code) && Math.abs(code) < 1e15;
      markers.add(
          new Marker(sample, builder.markerText(whole ? Long.toString((long) code) : cell)));
    }
  }
}
