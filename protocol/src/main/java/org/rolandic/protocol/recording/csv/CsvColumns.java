package org.rolandic.protocol.recording.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.headset.ColumnRole;
import org.rolandic.protocol.recording.headset.HeadsetLayout;
import org.rolandic.protocol.recording.headset.HeadsetLayouts;
import org.rolandic.protocol.recording.headset.TableStart;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/** What each column of a table is: by a headset's layout, else by its name, else by its cells. */
final class CsvColumns {
  /** The type of a channel that is known to be no EEG. */
  static final String AUXILIARY_TYPE = "Aux";

  private final CsvTable table;
  private final TableStart start;
  private final Optional<HeadsetLayout> layout;
  private final List<ColumnName> names = new ArrayList<>();
  private final List<Channel> declared = new ArrayList<>();
  private final List<Integer> signals = new ArrayList<>();
  private final List<CsvEvents> events = new ArrayList<>();
  private final List<String> assumptions = new ArrayList<>();
  private final int chosen;
  private int time = -1;
  private int counter = -1;

  /** With the markers from the column of this name or number, or from all that have any if null. */
  CsvColumns(CsvTable table, @Nullable String markerColumn) {
    this.table = table;
    start = table.start();
    layout = HeadsetLayouts.of(start);
    layout.ifPresent(known -> assumptions.addAll(known.assumptions()));
    for (int column = 0; column < countColumns(); column++) {
      names.add(ColumnName.of(heading(column), CsvRows.cell(table.units(), column)));
    }
    // Scripts append markers to rows that start with a time, and forget them in the header.
    boolean appended =
        !table.header().isEmpty() && names.get(0).role() == ColumnRole.TIME && hasDecimalPoints();
    int named = names.size();
    if (appended) {
      names.add(ColumnName.of("", ""));
    }
    chosen = markerColumn == null ? -1 : choose(markerColumn);
    for (int column = 0; column < names.size(); column++) {
      add(column, column < named ? role(column) : ColumnRole.MARKER);
    }
  }

  Optional<HeadsetLayout> layout() {
    return layout;
  }

  /** What was guessed, a sentence each. */
  List<String> assumptions() {
    return assumptions;
  }

  /** The most cells that a row may have. */
  int width() {
    return names.size();
  }

  /** The channels in their declared units, in the order of {@link #signals}. */
  List<Channel> declared() {
    return declared;
  }

  /** The columns that hold channels. */
  int[] signals() {
    return signals.stream().mapToInt(Integer::intValue).toArray();
  }

  List<CsvEvents> events() {
    return events;
  }

  /** The column with each sample's time; negative if there is none. */
  int time() {
    return time;
  }

  /** The column that numbers the samples; negative if there is none. */
  int counter() {
    return counter;
  }

  /** Seconds in one unit of the time column, if its name or its cells say. */
  OptionalDouble timeUnit() {
    if (table.opening().stream().anyMatch(row -> CsvNumbers.isTimeOfDay(CsvRows.cell(row, time)))) {
      return OptionalDouble.of(1);
    }
    return time < 0 ? OptionalDouble.empty() : names.get(time).timeUnit();
  }

  /** The index of the column with this heading, in any case; negative if there is none. */
  int find(String heading) {
    return IntStream.range(0, names.size())
        .filter(c -> names.get(c).text().equalsIgnoreCase(heading))
        .findFirst()
        .orElse(-1);
  }

  /** Whether the cells show that commas are not the decimal mark. */
  boolean hasDecimalPoints() {
    return table.opening().get(0).stream().anyMatch(cell -> cell.contains("."));
  }

  private int countColumns() {
    return layout
        .map(known -> known.columns().size())
        .orElse(table.header().isEmpty() ? table.width() : table.header().size());
  }

  private String heading(int column) {
    String own = layout.map(known -> known.columns().get(column).label()).orElse("");
    String text = HeaderText.brief(own.isEmpty() ? CsvRows.cell(table.header(), column) : own);
    return column == 0 && text.startsWith("#") ? text.substring(1).strip() : text;
  }

  private int choose(String markerColumn) {
    List<Channel> columns =
        IntStream.range(0, names.size())
            .mapToObj(
                c ->
                    new Channel(
                        names.get(c).text().isEmpty() ? Channel.unnamed(c) : names.get(c).text(),
                        "",
                        ""))
            .toList();
    return MarkerDecoder.find(columns, markerColumn)
        .orElseThrow(
            () ->
                InputFile.bad(
                    table.file(),
                    "has no column \""
                        + markerColumn
                        + "\" to take markers from. Its columns are "
                        + Text.list(columns.stream().map(Channel::label).toList())
                        + "."));
  }

  private ColumnRole role(int column) {
    ColumnRole role =
        layout.map(known -> known.columns().get(column).role()).orElse(ColumnRole.UNKNOWN);
    role = role == ColumnRole.UNKNOWN ? names.get(column).role() : role;
    if (role != ColumnRole.UNKNOWN || !names.get(column).text().isEmpty()) {
      return role;
    }
    if (column == 0 && !table.header().isEmpty()) {
      return ColumnRole.IGNORED;
    }
    if (time < 0 && (start.isUnixTime(column) || (column == 0 && start.isSteadyClock(0)))) {
      assumptions.add("Column " + (column + 1) + " has no name, and was taken for the time.");
      // It stays a channel too, so that unnamed channels keep the numbers of their columns.
      time = column;
      return ColumnRole.AUXILIARY;
    }
    counter = counter < 0 && start.isCounter(column) ? column : counter;
    return role;
  }

  private void add(int column, ColumnRole role) {
    ColumnName name = names.get(column);
    boolean numeric = CsvTable.isNumeric(table.opening(), column);
    boolean mayBeChannel =
        role != ColumnRole.TIME && role != ColumnRole.MARKER && role != ColumnRole.IGNORED;
    time = role == ColumnRole.TIME && time < 0 ? column : time;
    counter = role == ColumnRole.COUNTER && counter < 0 ? column : counter;
    if (column == chosen) {
      addEvents(column, CsvEvents.Evidence.CHOSEN);
    } else if (chosen < 0 && role == ColumnRole.MARKER) {
      addEvents(column, CsvEvents.Evidence.NAMED);
    } else if (chosen < 0 && role == ColumnRole.UNKNOWN && !numeric) {
      addEvents(column, CsvEvents.Evidence.SPARSE_OR_TEXT);
    }
    if (role == ColumnRole.EEG || (mayBeChannel && numeric && !name.isRowNumber())) {
      signals.add(column);
      declared.add(channel(column, column == chosen ? ColumnRole.AUXILIARY : role));
    }
  }

  private void addEvents(int column, CsvEvents.Evidence evidence) {
    ColumnName name = names.get(column);
    int dates = name.text().equalsIgnoreCase("event id") ? find("event date") : -1;
    events.add(new CsvEvents(table.file(), column, name, evidence, dates));
  }

  private Channel channel(int column, ColumnRole role) {
    Channel named = names.get(column).channel();
    if (role == ColumnRole.EEG) {
      String unit = layout.orElseThrow().columns().get(column).unit();
      return new Channel(
          named.label(), "EEG", Units.toMicrovolts(named.unit()).isPresent() ? named.unit() : unit);
    }
    return role == ColumnRole.UNKNOWN && layout.isEmpty() ? named : named.withType(AUXILIARY_TYPE);
  }
}
