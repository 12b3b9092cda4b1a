package org.rolandic.protocol.recording.headset;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The first rows of a table, to recognise a layout by.
 *
 * @param preamble the lines above the samples
 * @param header the columns' names; empty if there is no such row
 * @param rows [rows][cells], NaN where a cell is no number; rows may differ in length
 */
@API(status = INTERNAL)
public record TableStart(Path file, List<String> preamble, List<String> header, double[][] rows) {
  /** The years 2001 to 2100. */
  private static final double FIRST_UNIX_SECOND = 1e9;

  private static final double LAST_UNIX_SECOND = 4.1e9;
  private static final double MIN_COUNTING_SHARE = 0.8;

  /** Whether the column holds Unix times, in seconds or milliseconds. */
  public boolean isUnixTime(int column) {
    return isUnixTime(column, 1) || isUnixTime(column, 1e-3);
  }

  boolean isUnixTime(int column, double unitSeconds) {
    return mostly(
        column,
        time -> time * unitSeconds > FIRST_UNIX_SECOND && time * unitSeconds < LAST_UNIX_SECOND);
  }

  /** Whether the column is a whole number that mostly rises by one from row to row. */
  public boolean isCounter(int column) {
    double[] values = column(column).toArray();
    long counting =
        IntStream.range(1, values.length).filter(i -> values[i] == values[i - 1] + 1).count();
    return isWhole(column) && (double) counting > MIN_COUNTING_SHARE * (values.length - 1);
  }

  /** Whether the column has fractions, and each row is greater by about the same step. */
  public boolean isSteadyClock(int column) {
    double[] values = column(column).toArray();
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return values.length > 10
        && !isWhole(column)
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 0.3 * step);
  }

  /** Whether the names include all of these, in any case and with any spacing. */
  static boolean includes(List<String> names, String... wanted) {
    Set<String> plain = names.stream().map(TableStart::plain).collect(Collectors.toSet());
    return Arrays.stream(wanted).map(TableStart::plain).allMatch(plain::contains);
  }

  private static String plain(String name) {
    return name.replaceAll("[ _.]", "").toLowerCase(Locale.ROOT);
  }

  int width() {
    return Arrays.stream(rows).mapToInt(row -> row.length).max().orElse(0);
  }

  /** Whether the columns have no names, or only the numbers that pandas gives them. */
  boolean isUnnamed() {
    return IntStream.range(0, header.size())
        .allMatch(c -> header.get(c).equals(Integer.toString(c)));
  }

  boolean isNumeric(int column) {
    return mostly(column, Double::isFinite);
  }

  boolean isWhole(int column) {
    return isNumeric(column)
        && column(column).allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
  }

  boolean mostly(int column, DoublePredicate test) {
    return column(column).filter(test).count() > rows.length / 2;
  }

  /** The first group of the pattern's first match above the samples. */
  Optional<String> stated(Pattern pattern) {
    return preamble.stream()
        .map(pattern::matcher)
        .filter(Matcher::find)
        .map(m -> m.group(1))
        .findFirst();
  }

  TableStart withoutFirstColumn() {
    double[][] rest =
        Arrays.stream(rows)
            .map(row -> Arrays.copyOfRange(row, Math.min(1, row.length), row.length))
            .toArray(double[][]::new);
    return new TableStart(file, preamble, header.subList(1, header.size()), rest);
  }

  DoubleStream column(int column) {
    return Arrays.stream(rows)
        .mapToDouble(row -> column >= 0 && column < row.length ? row[column] : Double.NaN);
  }
}
