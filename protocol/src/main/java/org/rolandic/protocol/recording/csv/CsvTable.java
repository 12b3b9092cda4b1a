package org.rolandic.protocol.recording.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.headset.TableStart;
import org.rolandic.protocol.recording.input.TextLines;

/**
 * Where the table in a text file starts, and how it is written, as its first rows show.
 *
 * @param preamble the lines above the samples, such as a title or comments
 * @param header the columns' names; empty if there is no such row
 * @param units the row of units below the header; empty if there is none
 * @param firstLine the line of the first sample, counted from 1
 * @param opening the first rows of samples
 */
record CsvTable(
    Path file,
    char separator,
    CsvNumbers numbers,
    List<String> preamble,
    List<String> header,
    List<String> units,
    long firstLine,
    List<List<String>> opening) {
  /** The comma comes after those that are used because it is the decimal mark. */
  private static final String SEPARATORS = "\t;|, ";

  private static final int LINES_SEEN = 400;
  private static final int CHARACTERS_SEEN = 1 << 20;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("-?[\\d:]+,\\d+(?:[eE]-?\\d+)?");
  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x19]");

  /** Empty if the file is not text, or has no rows of numbers near its start. */
  static Optional<CsvTable> find(Path file) {
    if (BINARY.matcher(TextLines.opening(file)).find()) {
      return Optional.empty();
    }
    List<String> lines = new ArrayList<>();
    List<Long> lineNumbers = new ArrayList<>();
    try (TextLines text = new TextLines(file)) {
      int seen = 0;
      for (String line;
          lines.size() < LINES_SEEN && seen < CHARACTERS_SEEN && (line = text.next()) != null;
          seen += line.length() + 1) {
        if (line.chars().anyMatch(c -> c > ' ' && SEPARATORS.indexOf(c) < 0 && c != '"')) {
          lines.add(line);
          lineNumbers.add(text.number());
        }
      }
    }
    char separator = separator(lines);
    List<List<String>> rows = lines.stream().map(line -> split(line, separator)).toList();
    int[] numeric = numericColumns(secondHalf(rows));
    int first = firstSample(rows, numeric);
    if (first >= rows.size()) {
      return Optional.empty();
    }
    boolean hasUnits =
        first >= 2 && isUnits(rows.get(first - 1)) && isHeader(rows.get(first - 2), numeric);
    int headerRow = first - (hasUnits ? 2 : 1);
    // Comments may stand between the header and the samples.
    while (headerRow > 0
        && !isHeader(rows.get(headerRow), numeric)
        && isComment(rows.get(headerRow))) {
      headerRow--;
    }
    List<List<String>> opening = rows.subList(first, rows.size());
    return Optional.of(
        new CsvTable(
            file,
            separator,
            CsvNumbers.of(opening, separator),
            lines.subList(0, first),
            headerRow >= 0 && isHeader(rows.get(headerRow), numeric)
                ? rows.get(headerRow)
                : List.of(),
            hasUnits ? rows.get(first - 1).stream().map(CsvTable::unbracketed).toList() : List.of(),
            lineNumbers.get(first),
            opening));
  }

  CsvRows rows() {
    return new CsvRows(file, separator, firstLine);
  }

  /** The most cells that any of the first rows has. */
  int width() {
    return opening.stream().mapToInt(List::size).max().orElse(0);
  }

  /** The start of the table as the headsets' layouts look at it. */
  TableStart start() {
    double[][] values =
        opening.stream()
            .map(row -> row.stream().mapToDouble(numbers::parse).toArray())
            .toArray(double[][]::new);
    return new TableStart(file, preamble, header, values);
  }

  static boolean isComment(List<String> row) {
    String start = CsvRows.cell(row, 0);
    return (start.startsWith("%") || start.startsWith("#")) && !CsvNumbers.isMissing(start);
  }

  /** Whether most of these rows have a number in the column, or say that one is missing. */
  static boolean isNumeric(List<List<String>> rows, int column) {
    Stream<String> cells = rows.stream().map(row -> CsvRows.cell(row, column));
    return cells.filter(CsvTable::isValue).count() > rows.size() / 2;
  }

  private static boolean isValue(String cell) {
    return CsvNumbers.isNumber(cell) || (!cell.isEmpty() && CsvNumbers.isMissing(cell));
  }

  private static char separator(List<String> lines) {
    List<String> body = secondHalf(lines);
    if (body.stream().filter(CsvTable::hasCommasAsBothMarks).count() > body.size() / 2) {
      return CsvRows.COMMA_AND_SPACE;
    }
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      long fitting =
          body.stream()
              .map(line -> split(line, separator))
              .filter(row -> row.size() > 1 && row.stream().anyMatch(CsvNumbers::isNumber))
              .count();
      if (fitting > body.size() / 2) {
        return separator;
      }
    }
    return ',';
  }

  /** As in {@code 0, 18,74, -17,43}, which programs write in a locale with decimal commas. */
  private static boolean hasCommasAsBothMarks(String line) {
    List<String> cells = line.contains(", ") ? split(line, CsvRows.COMMA_AND_SPACE) : List.of();
    List<String> withCommas = cells.stream().filter(cell -> cell.contains(",")).toList();
    return withCommas.size() > 1
        && cells.stream().noneMatch(cell -> cell.contains(".") && CsvNumbers.isNumber(cell))
        && withCommas.stream().allMatch(DECIMAL_COMMA.asMatchPredicate());
  }

  /** Titles come first, so the later rows show what a sample looks like. */
  private static <T> List<T> secondHalf(List<T> rows) {
    return rows.subList(rows.size() / 2, rows.size());
  }

  private static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    CsvRows.split(line, separator, cells);
    return cells;
  }

  private static int[] numericColumns(List<List<String>> rows) {
    int width = rows.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, width).filter(column -> isNumeric(rows, column)).toArray();
  }

  private static int firstSample(List<List<String>> rows, int[] numeric) {
    int first = 0;
    while (first < rows.size()
        && (isComment(rows.get(first))
            || count(rows.get(first), numeric, CsvTable::isValue) <= numeric.length / 2)) {
      first++;
    }
    int full = first;
    while (first > 0 && first < rows.size() && isIncompleteRow(rows.get(first - 1), numeric)) {
      first--;
    }
    if (first == rows.size() || (first > 0 && isHeader(rows.get(first - 1), numeric))) {
      return first;
    }
    first = full;
    // Columns may be named with numbers, as in "Time,1,2,3" and as pandas does.
    List<String> row = rows.get(first);
    List<String> filled = row.stream().filter(cell -> !cell.isEmpty()).toList();
    boolean counts = filled.size() > 2 && (countsFrom(0, filled) || countsFrom(1, filled));
    return counts || count(row, numeric, cell -> !cell.isEmpty() && !isValue(cell)) > 0
        ? first + 1
        : first;
  }

  /** A sample with holes has only numbers, and an event has a time, as no title or header has. */
  private static boolean isIncompleteRow(List<String> row, int[] numeric) {
    String start = CsvRows.cell(row, 0);
    boolean timed = CsvNumbers.isNumber(start) || CsvNumbers.isTimeOfDay(start);
    return timed
        ? count(row, numeric, cell -> !cell.isEmpty() && !isValue(cell)) == 0
        : row.stream().allMatch(cell -> cell.isEmpty() || isValue(cell));
  }

  private static boolean countsFrom(int start, List<String> cells) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
  }

  private static boolean isHeader(List<String> row, int[] numeric) {
    return !CsvRows.cell(row, 0).startsWith("%")
        && count(row, numeric, cell -> !cell.isEmpty()) > numeric.length / 2;
  }

  private static boolean isUnits(List<String> row) {
    return row.stream()
        .map(CsvTable::unbracketed)
        .anyMatch(
            cell -> Units.toMicrovolts(cell).isPresent() || cell.matches("-|m?s|sec|a\\.u\\."));
  }

  private static String unbracketed(String unit) {
    return unit.replaceAll("[()\\[\\]]", "");
  }

  private static long count(List<String> row, int[] columns, Predicate<String> test) {
    return Arrays.stream(columns).filter(column -> test.test(CsvRows.cell(row, column))).count();
  }
}
