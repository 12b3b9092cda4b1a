package org.rolandic.protocol.recording.electrodes;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.Position;
import org.rolandic.protocol.recording.csv.CsvNumbers;
import org.rolandic.protocol.recording.csv.CsvRows;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.TextLines;

/**
 * Reads electrode positions: a label and x, y, z in each row, as in an SFP file, a BIDS
 * electrodes.tsv or a spreadsheet. A header that names x, y and z may put them in other columns.
 */
@API(status = INTERNAL)
public final class PositionTable {
  static final int MAX_LINES = 16 * Limits.CHANNELS;
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final List<String> LABEL_HEADINGS =
      List.of("name", "label", "labels", "electrode", "channel");

  private final Path file;
  private final Map<String, Position> positions = new LinkedHashMap<>();
  private final Set<String> seen = new HashSet<>();
  private int labelColumn;
  private int[] axisColumns = {1, 2, 3};

  private PositionTable(Path file) {
    this.file = file;
  }

  /**
   * The positions by label, in the file's own unit.
   *
   * @throws BadInputException if the file cannot be read, or a row is no position
   */
  public static Map<String, Position> read(Path file) {
    PositionTable reader = new PositionTable(file);
    try (TextLines lines = new TextLines(file)) {
      for (String line; lines.number() < MAX_LINES && (line = lines.next()) != null; ) {
        if (ElcFile.startsPositions(line) && reader.positions.isEmpty()) {
          return ElcFile.read(file, lines);
        }
        reader.take(cells(line), lines.number());
      }
    }
    if (reader.positions.isEmpty()) {
      throw InputFile.bad(
          file,
          "holds no positions. Each row needs a label and x, y, z, as in: C3 -65.4 -11.6 64.4");
    }
    return Collections.unmodifiableMap(reader.positions);
  }

  private void take(List<String> cells, long line) {
    if (cells.isEmpty() || cells.get(0).startsWith("#") || takeHeader(cells)) {
      return;
    }
    List<String> texts =
        Arrays.stream(axisColumns).mapToObj(column -> CsvRows.cell(cells, column)).toList();
    double[] xyz =
        texts.stream()
            .mapToDouble(text -> HeaderText.number(text.replace('\u2212', '-')))
            .toArray();
    long numbers = Arrays.stream(xyz).filter(Double::isFinite).count();
    boolean title = positions.isEmpty() && numbers < 2;
    if (title || texts.stream().allMatch(CsvNumbers::isMissing)) {
      return;
    }
    String label = CsvRows.cell(cells, labelColumn);
    if (numbers < 3 || label.isEmpty()) {
      throw InputFile.bad(
          file,
          "cannot be read: line "
              + line
              + " needs a label and three numbers, not "
              + HeaderText.brief(Text.list(cells))
              + ".");
    }
    if (!seen.add(Labels.canonical(label))) {
      throw InputFile.bad(
          file,
          "cannot be read: line "
              + line
              + " places "
              + label
              + " a second time. Keep one of the rows.");
    }
    positions.put(label, new Position(xyz[0], xyz[1], xyz[2]));
  }

  private boolean takeHeader(List<String> cells) {
    List<String> headings =
        cells.stream()
            .map(cell -> cell.toLowerCase(Locale.ROOT).replaceFirst("\\s*[(\\[].*", ""))
            .toList();
    if (!headings.containsAll(AXES)) {
      return false;
    }
    axisColumns = AXES.stream().mapToInt(headings::indexOf).toArray();
    labelColumn =
        IntStream.concat(
                IntStream.range(0, headings.size())
                    .filter(c -> LABEL_HEADINGS.contains(headings.get(c))),
                IntStream.range(0, headings.size()).filter(c -> !AXES.contains(headings.get(c))))
            .findFirst()
            .orElse(headings.size());
    return true;
  }

  /** Commas go last, because they may be decimal marks. */
  private static List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    List<String> words = List.of(line.strip().split("\\s+", -1));
    if (line.contains(";") || (line.contains("\t") && words.size() < 4)) {
      CsvRows.split(line, line.contains(";") ? ';' : '\t', cells);
    } else if (line.chars().filter(c -> c == '\t').count() >= 3) {
      CsvRows.split(line, '\t', cells);
    } else if (words.size() >= 4 && !line.matches(".*(\\D,|,\\D).*")) {
      cells.addAll(words);
    } else {
      CsvRows.split(line, ',', cells);
    }
    return cells;
  }
}
