package org.rolandic.protocol.recording;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import java.util.Map;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Position;
import org.rolandic.protocol.recording.electrodes.PositionTable;

/**
 * Reads electrode positions: a label and x, y, z in each row, as in an SFP file, a BIDS
 * electrodes.tsv or a spreadsheet; or an ELC file. A header that names x, y and z may put them in
 * other columns.
 */
@API(status = STABLE)
public final class PositionsFile {
  private PositionsFile() {}

  /**
   * The positions by label, in the file's own unit.
   *
   * @throws BadInputException if the file cannot be read, or a row is no position
   */
  public static Map<String, Position> read(Path file) {
    return PositionTable.read(file);
  }
}
