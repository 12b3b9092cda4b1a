package org.rolandic.protocol.recording.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** One pass over the buffers of samples, which may lie in several files. */
final class FifSamples implements SampleReader {
  private static final int MAX_READ_BYTES = 1 << 20;

  /**
   * Consecutive samples, each with a value for every channel.
   *
   * @param type null for samples that were skipped, which are read as zeros, as MNE reads them
   */
  record Buffer(Path file, long start, long samples, @Nullable SampleType type) {}

  private final List<Buffer> buffers;
  private final double[] scales;
  private InputFile file;
  private int index;
  private long done;

  FifSamples(List<Buffer> buffers, double[] scales) {
    this.buffers = buffers;
    this.scales = scales;
    file = InputFile.open(buffers.get(0).file());
  }

  @Override
  public int read(double[] chunk, int most) {
    int count = 0;
    while (count < most && index < buffers.size()) {
      Buffer buffer = buffers.get(index);
      int limit = Math.min(most - count, MAX_READ_BYTES / (Double.BYTES * scales.length));
      int run = (int) Math.min(limit, buffer.samples() - done);
      decode(buffer, run, chunk, count * scales.length);
      count += run;
      done += run;
      if (done == buffer.samples()) {
        index++;
        done = 0;
      }
    }
    return count;
  }

  private void decode(Buffer buffer, int samples, double[] chunk, int at) {
    SampleType type = buffer.type();
    int values = samples * scales.length;
    if (type == null) {
      Arrays.fill(chunk, at, at + values, 0);
      return;
    }
    if (!buffer.file().equals(file.path())) {
      file.close();
      file = InputFile.open(buffer.file());
    }
    ByteBuffer bytes =
        file.read(buffer.start() + done * scales.length * type.bytes, values * type.bytes)
            .order(ByteOrder.BIG_ENDIAN);
    type.decode(bytes, bytes.position(), type.bytes, values, chunk, at);
    for (int i = 0; i < values; i++) {
      chunk[at + i] *= scales[i % scales.length];
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
