package org.rolandic.protocol.recording.headset;

import static org.rolandic.protocol.recording.headset.ColumnRole.AUXILIARY;
import static org.rolandic.protocol.recording.headset.ColumnRole.COUNTER;
import static org.rolandic.protocol.recording.headset.ColumnRole.EEG;
import static org.rolandic.protocol.recording.headset.ColumnRole.IGNORED;
import static org.rolandic.protocol.recording.headset.ColumnRole.MARKER;
import static org.rolandic.protocol.recording.headset.ColumnRole.TIME;

import java.util.Map;
import java.util.Optional;
import org.rolandic.core.signal.Units;

/**
 * BrainFlow's files, and the OpenBCI GUI's {@code BrainFlow-RAW} ones, by the table of boards in
 * BrainFlow's {@code brainflow_boards.cpp}. They have no header, and end in a Unix time in seconds
 * and a marker; early versions have no marker. The number of columns tells the board.
 */
final class BrainFlowLayout {
  /** A counter, then the EEG, then other sensors up to the time. */
  private record Board(String name, int electrodes, double rate) {}

  /** By the index of the time column. */
  private static final Map<Integer, Board> BOARDS =
      Map.of(
          5, new Board("4 channels", 4, Double.NaN),
          6, new Board("4 channels", 4, Double.NaN),
          10, new Board("8 channels", 8, Double.NaN),
          13, new Board("Ganglion", 4, 200),
          22, new Board("Cyton", 8, 250),
          23, new Board("Ganglion with Wi-Fi", 4, 1600),
          30, new Board("Cyton and Daisy", 16, 125),
          33, new Board("FreeEEG32", 32, 512));

  private static final int UNICORN_TIME_COLUMN = 17;
  private static final int MIN_TIME_COLUMN = 2;

  private BrainFlowLayout() {}

  static Optional<HeadsetLayout> of(TableStart start) {
    // pandas puts its own index first, under an empty name.
    boolean indexed = start.header().size() > 1 && start.header().get(0).isEmpty();
    TableStart table = indexed ? start.withoutFirstColumn() : start;
    int last = table.width() - 1;
    boolean marked = !table.isUnixTime(last, 1);
    int time = marked ? last - 1 : last;
    boolean known = BOARDS.containsKey(time) || time == UNICORN_TIME_COLUMN;
    if (!table.isUnnamed()
        || time < MIN_TIME_COLUMN
        || !table.isUnixTime(time, 1)
        || !(known || marked)) {
      return Optional.empty();
    }
    boolean unicorn = time == UNICORN_TIME_COLUMN && table.isCounter(15);
    if (!unicorn && !table.isWhole(0)) {
      return Optional.empty();
    }
    Board board = BOARDS.getOrDefault(time, new Board("an unknown board", time - 1, Double.NaN));
    HeadsetLayout layout =
        HeadsetLayout.of("BrainFlow (" + (unicorn ? "Unicorn" : board.name()) + ")")
            .then(indexed ? 1 : 0, IGNORED);
    layout =
        unicorn
            ? layout
                .then(UnicornLayout.ELECTRODES, EEG, Units.MICROVOLTS)
                .then(7, AUXILIARY)
                .then(1, COUNTER)
                .then(1, AUXILIARY)
                .at(UnicornLayout.RATE_HZ)
            : layout
                .then(1, COUNTER)
                .then(board.electrodes(), EEG)
                .then(time - 1 - board.electrodes(), AUXILIARY)
                .at(board.rate());
    return Optional.of(
        layout.then(1, TIME).then(marked ? 1 : 0, MARKER).guessed("Pick others with --channels."));
  }
}
