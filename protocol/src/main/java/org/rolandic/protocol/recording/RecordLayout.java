package org.rolandic.protocol.recording;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;

/**
 * A run of equal data records, as EDF, BDF, GDF and BrainVision store their samples.
 *
 * @param start the position of the first record in the file
 */
record RecordLayout(
    Path file, long start, long recordBytes, long records, List<Column> columns, ByteOrder order) {
  /** Samples in a record, at the rate of the fastest channel. */
  long perRecord() {
    return columns.stream().mapToLong(Column::perRecord).max().orElse(0);
  }

  long samples() {
    return records * perRecord();
  }

  /** The recording that these records hold, each of which lasts {@code recordSeconds}. */
  FileRecording recording(List<Channel> channels, double recordSeconds, Findings findings) {
    long perRecord = perRecord();
    List<String> slow =
        IntStream.range(0, columns.size())
            .filter(c -> columns.get(c).perRecord() < perRecord)
            .mapToObj(c -> channels.get(c).label())
            .toList();
    double rate = findings.checkedRate(perRecord / recordSeconds);
    if (!slow.isEmpty()) {
      findings.warn(
          "Slower channels were interpolated to "
              + Text.number(rate)
              + " Hz: "
              + Text.list(slow)
              + ".");
    }
    return findings.recording(rate, channels, samples(), () -> new RecordReader(this));
  }
}
