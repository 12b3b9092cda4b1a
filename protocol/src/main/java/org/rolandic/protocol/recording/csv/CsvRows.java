package org.rolandic.protocol.recording.csv;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.TextLines;

/** One pass over a table's rows, with blank ones left out and cells unquoted and trimmed. */
@API(status = INTERNAL)
public final class CsvRows implements AutoCloseable {
  /** Spreadsheets save thousands of empty cells once someone has formatted a whole row. */
  private static final int MAX_CELLS = 4 * Limits.CHANNELS + 1;

  /** Stands for a comma and a space, which separate cells that have decimal commas. */
  static final char COMMA_AND_SPACE = '\u001f';

  private final Path file;
  private final TextLines lines;
  private final char separator;
  private final List<String> cells = new ArrayList<>();
  private long line;

  /** Starts before the row on {@code firstLine}, counted from 1. */
  public CsvRows(Path file, char separator, long firstLine) {
    this.file = file;
    this.separator = separator;
    lines = new TextLines(file);
    boolean more = true;
    while (more && lines.number() < firstLine - 1) {
      more = lines.next() != null;
    }
  }

  /** Moves to the next row that has something in it; false if there is none. */
  public boolean next() {
    for (String text; (text = lines.next()) != null; ) {
      line = lines.number();
      StringBuilder joined = null;
      // A quoted cell goes on over line ends.
      while (!split(text, separator, cells)) {
        joined = joined == null ? new StringBuilder(text) : joined;
        String more = lines.next();
        if (more == null || lines.number() > line + 20) {
          throw bad("opens a quotation mark that is never closed.");
        }
        text = joined.append(' ').append(more).toString();
      }
      if (!cells.isEmpty()) {
        return true;
      }
    }
    cells.clear();
    return false;
  }

  /** The row, less the empty cells at its end. Reused for the next row. */
  public List<String> cells() {
    return cells;
  }

  /** Empty beyond the row's end. */
  public String cell(int column) {
    return cell(cells, column);
  }

  public static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  /** A warning, if the rows so far were read in an encoding that had to be guessed. */
  public Optional<String> encodingWarning() {
    return lines.encodingWarning();
  }

  /** Whether the file ends within this row. */
  boolean unfinished() {
    return !lines.ended();
  }

  /** The error whose message is this row's place followed by {@code predicate}. */
  public BadInputException bad(String predicate) {
    return InputFile.bad(file, "cannot be read: line " + line + " " + predicate);
  }

  /** Fills {@code cells} from a line; false if it ends inside quotation marks. */
  public static boolean split(String text, char separator, List<String> cells) {
    String line =
        separator == COMMA_AND_SPACE ? text.replace(", ", String.valueOf(separator)) : text;
    cells.clear();
    boolean closed = true;
    for (int at = 0, end; at < line.length() && cells.size() < MAX_CELLS; at = end + 1) {
      while (at < line.length() && line.charAt(at) == ' ') {
        at++;
      }
      boolean quoted = line.startsWith("\"", at);
      int quote = quoted ? closingQuote(line, at) : at;
      closed = quote < line.length() || !quoted;
      end = line.indexOf(separator, quote);
      end = end < 0 ? line.length() : end;
      cells.add(
          trimmed(
              quoted
                  ? line.substring(at + 1, quote).replace("\"\"", "\"")
                  : line.substring(at, end)));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return closed;
  }

  private static int closingQuote(String line, int opening) {
    int at = line.indexOf('"', opening + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at < 0 ? line.length() : at;
  }

  /** Also drops no-break spaces, and the zeros and end-of-file marks that pad some files. */
  private static String trimmed(String cell) {
    return cell.replace('\u00a0', ' ').trim();
  }

  @Override
  public void close() {
    lines.close();
  }
}
