package org.rolandic.protocol.recording.binary;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;

/**
 * A run of equal data records, as EDF, BDF, GDF and BrainVision store their samples.
 *
 * @param start the position of the first record in the file
 */
@API(status = INTERNAL)
public record RecordLayout(
    Path file,
    long start,
    long recordBytes,
    long records,
    List<StoredChannel> columns,
    ByteOrder order) {
  /** Samples in a record, at the rate of the fastest channel. */
  public long perRecord() {
    return columns.stream().mapToLong(StoredChannel::perRecord).max().orElse(0);
  }

  public long samples() {
    return records * perRecord();
  }

  /** The recording that these records hold, each of which lasts {@code recordSeconds}. */
  public FileRecording recording(
      List<Channel> channels, double recordSeconds, RecordingBuilder builder) {
    long perRecord = perRecord();
    List<String> slow =
        IntStream.range(0, columns.size())
            .filter(c -> columns.get(c).perRecord() < perRecord)
            .mapToObj(c -> channels.get(c).label())
            .toList();
    double rate = builder.checkedRate(perRecord / recordSeconds);
    if (!slow.isEmpty()) {
      builder.warn(
          "Slower channels were interpolated to "
              + Text.number(rate)
              + " Hz: "
              + Text.list(slow)
              + ".");
    }
    return builder.build(rate, channels, samples(), () -> new RecordReader(this));
  }
}
