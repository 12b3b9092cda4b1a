package org.rolandic.protocol.recording.electrodes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Position;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.TextLines;

/**
 * ANT's ASA format: the line {@code Positions}, a row of x, y, z for each electrode, the line
 * {@code Labels}, and their names. Newer files also start each row with its label and a colon.
 */
final class ElcFile {
  private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");

  private ElcFile() {}

  static boolean startsPositions(String line) {
    return line.strip().equalsIgnoreCase("Positions");
  }

  /** Reads on from the line that starts the positions. */
  static Map<String, Position> read(Path file, TextLines lines) {
    List<Position> points = new ArrayList<>();
    List<String> inRows = new ArrayList<>();
    List<String> listed = new ArrayList<>();
    boolean inLabels = false;
    for (String next; lines.number() < PositionTable.MAX_LINES && (next = lines.next()) != null; ) {
      String line = next.strip();
      int colon = line.lastIndexOf(':');
      if (line.contains("=") || listed.size() > points.size()) {
        break;
      } else if (line.equalsIgnoreCase("Labels")) {
        inLabels = true;
      } else if (inLabels && !line.isEmpty() && listed.size() < points.size()) {
        listed.addAll(List.of(SPACES.split(line, -1)));
      } else if (!inLabels && !line.isEmpty() && !line.startsWith("#")) {
        inRows.add(line.substring(0, Math.max(0, colon)).strip());
        points.add(point(file, line.substring(colon + 1), lines.number()));
      }
    }
    List<String> labels = inRows.contains("") ? listed : inRows;
    if (points.isEmpty()
        || labels.stream().map(Labels::canonical).distinct().count() != points.size()
        || labels.size() != points.size()) {
      throw InputFile.bad(
          file,
          "has "
              + points.size()
              + " positions, and needs a label of its own for each under Labels.");
    }
    Map<String, Position> positions = new LinkedHashMap<>();
    IntStream.range(0, points.size()).forEach(i -> positions.put(labels.get(i), points.get(i)));
    return HeadAxes.orient(positions, false);
  }

  private static Position point(Path file, String text, long line) {
    double[] xyz =
        SPACES
            .splitAsStream(text.strip().replace('\u2212', '-'))
            .mapToDouble(HeaderText::number)
            .toArray();
    if (xyz.length != 3 || !Arrays.stream(xyz).allMatch(Double::isFinite)) {
      throw InputFile.bad(file, "cannot be read: line " + line + " needs three numbers.");
    }
    return new Position(xyz[0], xyz[1], xyz[2]);
  }
}
