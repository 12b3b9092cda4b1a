package org.rolandic.protocol.recording.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.csv.CsvNumbers;
import org.rolandic.protocol.recording.csv.CsvRows;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.TextLines;

/**
 * A small table of text, read whole.
 *
 * @param header the headings in lower case; empty if the table has none
 * @param encodingWarning present if the file's encoding had to be guessed
 */
record TextTable(
    Path file,
    List<String> header,
    List<List<String>> rows,
    CsvNumbers numbers,
    Optional<String> encodingWarning) {
  private static final String SEPARATORS = "\t;|, ";
  private static final int MAX_TITLE_LINES = 50;
  private static final int MAX_COLUMNS = 256;
  private static final int CELL_BYTES = 8;
  private static final long MAX_BYTES = 3L * Limits.ALL_MARKER_BYTES;

  /**
   * Reads the rows below the first line that has one of the known headings, or else all rows.
   *
   * @throws BadInputException if the file cannot be read, or is over a limit
   */
  static TextTable read(Path file, Pattern heading) {
    List<String> lines = firstLines(file);
    for (int line = 0; line < lines.size(); line++) {
      for (int s = 0; s < SEPARATORS.length(); s++) {
        List<String> cells = headings(lines.get(line), SEPARATORS.charAt(s));
        boolean title = SEPARATORS.charAt(s) == ' ' && !hasAsManyCells(lines, line, cells.size());
        if (cells.size() > 1 && !title && cells.stream().anyMatch(heading.asMatchPredicate())) {
          return read(file, SEPARATORS.charAt(s), line + 2, cells);
        }
      }
    }
    String last = lines.stream().filter(line -> !line.isBlank()).reduce("", (a, b) -> b);
    int separator =
        SEPARATORS.chars().filter(c -> last.strip().indexOf(c) >= 0).findFirst().orElse('\t');
    return read(file, (char) separator, 1, List.of());
  }

  /** The index of the first of these headings that the table has; negative if it has none. */
  int column(List<String> headings) {
    return headings.stream()
        .mapToInt(header::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** A row's cell; empty where it has none, or says {@code n/a}. */
  static String cell(List<String> row, int column) {
    String cell = CsvRows.cell(row, column);
    return cell.equalsIgnoreCase("n/a") || cell.equalsIgnoreCase("nan") ? "" : cell;
  }

  private static boolean hasAsManyCells(List<String> lines, int line, int count) {
    return lines.stream()
        .skip(line + 1L)
        .filter(next -> !next.isBlank())
        .limit(1)
        .allMatch(next -> headings(next, ' ').size() >= count);
  }

  private static List<String> headings(String line, char separator) {
    List<String> cells = new ArrayList<>();
    CsvRows.split(line.replaceFirst("^#\\s*", ""), separator, cells);
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private static List<String> firstLines(Path file) {
    List<String> lines = new ArrayList<>();
    try (TextLines text = new TextLines(file)) {
      for (String line; lines.size() < MAX_TITLE_LINES && (line = text.next()) != null; ) {
        lines.add(line.substring(0, Math.min(line.length(), 1 << 16)));
      }
    }
    return lines;
  }

  private static TextTable read(Path file, char separator, long firstLine, List<String> header) {
    List<List<String>> rows = new ArrayList<>();
    Map<String, String> texts = new HashMap<>();
    long bytes = 0;
    try (CsvRows row = new CsvRows(file, separator, firstLine)) {
      while (row.next()) {
        if (row.cell(0).startsWith("#") || row.cell(0).startsWith("%")) {
          continue;
        }
        List<String> cells = new ArrayList<>();
        for (String cell : row.cells().subList(0, Math.min(row.cells().size(), MAX_COLUMNS))) {
          String known = texts.putIfAbsent(cell, cell);
          bytes += CELL_BYTES + (known == null ? 8L * CELL_BYTES + cell.length() : 0);
          cells.add(known == null ? cell : known);
        }
        rows.add(List.copyOf(cells));
        if (rows.size() > Limits.MARKERS || bytes > MAX_BYTES) {
          throw InputFile.bad(
              file,
              "is over the limit of "
                  + Limits.MARKERS
                  + " rows or "
                  + (MAX_BYTES >> 20)
                  + " MB for a table of events or channels.");
        }
      }
      return new TextTable(
          file,
          header,
          rows,
          CsvNumbers.of(rows.subList(0, Math.min(rows.size(), 1000)), separator),
          row.encodingWarning());
    }
  }
}
