package org.rolandic.protocol.recording.csv;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.rolandic.protocol.recording.input.HeaderText;

/** Reads the numbers in one table's cells, with the decimal mark that the table uses. */
@API(status = INTERNAL)
public final class CsvNumbers {
  private static final Set<String> MISSING =
      Set.of(
          "", "nan", "-nan", "na", "n/a", "null", "none", "inf", "-inf", "infinity", "-infinity");

  private static final Pattern FORMULA_ERROR = Pattern.compile("#(?:N/A|NV|[A-Z/0]{3,8}[!?])");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)[.,]\\d*)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern TIME_OF_DAY =
      Pattern.compile(
          "(?:.{6,12}[T ])?(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)(?: ?(?:Z|[AP]M|[-+]\\d\\d:?\\d\\d))?");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> power * 10).limit(EXACT_DIGITS + 1).toArray();

  private final char mark;

  private CsvNumbers(char mark) {
    this.mark = mark;
  }

  /**
   * Takes the mark from the cells that leave no doubt; with none, semicolons mean a decimal comma.
   */
  public static CsvNumbers of(List<List<String>> rows, char separator) {
    long lead = 0;
    boolean commas = false;
    for (List<String> row : rows) {
      for (String cell : row) {
        int order = Integer.compare(cell.lastIndexOf(','), cell.lastIndexOf('.'));
        boolean number = order != 0 && isNumber(cell);
        commas |= number && order > 0;
        lead += number && !AMBIGUOUS.matcher(cell).matches() ? order : 0;
      }
    }
    return new CsvNumbers(lead > 0 || (lead == 0 && commas && separator == ';') ? ',' : '.');
  }

  /** Whether the cell is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(plain(cell, '.')) || !Double.isNaN(anyMark(cell));
  }

  public static boolean isTimeOfDay(String cell) {
    return cell.indexOf(':') >= 0 && TIME_OF_DAY.matcher(cell).matches();
  }

  /** Whether the cell is one of the ways to say that there is no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || FORMULA_ERROR.matcher(cell).matches();
  }

  /** NaN unless the cell is a number whose meaning is certain. */
  public double parse(String cell) {
    double plain = plain(cell, mark);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    return cell.indexOf(mark) < 0 && AMBIGUOUS.matcher(cell).matches() ? Double.NaN : anyMark(cell);
  }

  /** As {@link #parse}, and a time of day as seconds since midnight. */
  public double time(String cell) {
    Matcher time = cell.indexOf(':') < 0 ? null : TIME_OF_DAY.matcher(cell);
    if (time == null || !time.matches()) {
      return parse(cell);
    }
    return 3600 * anyMark(time.group(1)) + 60 * anyMark(time.group(2)) + anyMark(time.group(3));
  }

  /**
   * The usual cell, without allocating. Both operands of the division are exact, so it rounds
   * right.
   */
  private static double plain(String cell, char mark) {
    boolean negative = cell.startsWith("-");
    long whole = 0;
    int digits = 0;
    int beforeMark = -1;
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && digits++ < EXACT_DIGITS) {
        whole = 10 * whole + (c - '0');
      } else if (c == mark && beforeMark < 0) {
        beforeMark = digits;
      } else {
        return Double.NaN;
      }
    }
    double value = (double) whole / POWERS[beforeMark < 0 ? 0 : digits - beforeMark];
    return digits == 0 ? Double.NaN : negative ? -value : value;
  }

  private static double anyMark(String cell) {
    String text =
        cell.replace('\u2212', '-')
            .replace('\u2019', '\'')
            .replace('\u00a0', ' ')
            .replace('\u202f', ' ');
    double number = HeaderText.number(text);
    if (Double.isNaN(number)) {
      Matcher grouped = GROUPED.matcher(text);
      return grouped.matches() ? HeaderText.number(text.replace(grouped.group(1), "")) : number;
    }
    return number;
  }
}
