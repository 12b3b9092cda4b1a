package org.rolandic.protocol.recording.binary;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import org.apiguardian.api.API;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.recording.input.InputFile;

/** One pass over the data records of a {@link RecordLayout}, a block of samples at a time. */
@API(status = INTERNAL)
public final class RecordReader implements SampleReader {
  private static final int BLOCK_VALUES = 1 << 15;
  private static final int MAX_READ_BYTES = 4 << 20;

  /** Source samples on each side that the interpolation of a slow channel draws on. */
  private static final int SINC_HALF_WIDTH = 32;

  private final RecordLayout layout;
  private final InputFile file;
  private final long perRecord;
  private final long samples;
  private final int block;
  private final double[] values;
  private final double[] slowValues;
  private long position;

  public RecordReader(RecordLayout layout) {
    this.layout = layout;
    this.perRecord = layout.perRecord();
    this.samples = layout.samples();
    this.block = Math.max(64, BLOCK_VALUES / layout.columns().size());
    this.values = new double[block];
    this.slowValues = new double[block + 2 * SINC_HALF_WIDTH + 2];
    this.file = InputFile.open(layout.file());
  }

  @Override
  public int read(double[] chunk, int most) {
    int count = (int) Math.min(most, samples - position);
    for (int done = 0; done < count; done += block) {
      readBlock(chunk, done, Math.min(block, count - done));
    }
    return count;
  }

  private void readBlock(double[] chunk, int done, int count) {
    long firstRecord = position / perRecord;
    long span = ((position + count - 1) / perRecord - firstRecord + 1) * layout.recordBytes();
    if (span <= MAX_READ_BYTES) {
      // One read then serves every channel.
      file.read(layout.start() + firstRecord * layout.recordBytes(), (int) span);
    }
    int width = layout.columns().size();
    for (int c = 0; c < width; c++) {
      StoredChannel channel = layout.columns().get(c);
      if (channel.perRecord() == perRecord) {
        decode(channel, position, count, values);
      } else {
        interpolate(channel, count);
      }
      double gain = channel.scale().gain();
      double shift = channel.scale().shift();
      for (int i = 0, to = done * width + c; i < count; i++, to += width) {
        chunk[to] = values[i] * gain + shift;
      }
    }
    position += count;
  }

  /** The stored numbers of one channel, from its own sample {@code first} on. */
  private void decode(StoredChannel channel, long first, int count, double[] into) {
    int bytes = channel.type().bytes;
    boolean multiplexed =
        channel.perRecord() == 1 && layout.recordBytes() * count <= MAX_READ_BYTES;
    int step = multiplexed ? (int) layout.recordBytes() : bytes;
    for (int done = 0; done < count; ) {
      long record = (first + done) / channel.perRecord();
      long within = (first + done) % channel.perRecord();
      int run = multiplexed ? count : (int) Math.min(count - done, channel.perRecord() - within);
      long start =
          layout.start() + record * layout.recordBytes() + channel.offset() + within * bytes;
      ByteBuffer buffer = file.read(start, (run - 1) * step + bytes).order(layout.order());
      channel.type().decode(buffer, buffer.position(), step, run, into, done);
      done += run;
    }
  }

  /** Brings a slow channel to the common rate: codes are held, signals follow a windowed sinc. */
  private void interpolate(StoredChannel channel, int count) {
    long last = layout.records() * channel.perRecord() - 1;
    long from = Math.max(0, (long) sourceTime(channel, position) - SINC_HALF_WIDTH);
    long to = Math.min(last, (long) sourceTime(channel, position + count - 1) + SINC_HALF_WIDTH);
    int length = (int) (to - from + 1);
    decode(channel, from, length, slowValues);
    for (int i = 0; i < count; i++) {
      double time = sourceTime(channel, position + i) - (double) from;
      int before = (int) time;
      values[i] =
          channel.codes() || time == before
              ? slowValues[before]
              : sinc(before, time - before, length);
    }
  }

  private double sourceTime(StoredChannel channel, long sample) {
    return (double) sample * (double) channel.perRecord() / (double) perRecord;
  }

  private double sinc(int before, double fraction, int length) {
    double sum = 0;
    double weights = 0;
    for (int k = 1 - SINC_HALF_WIDTH; k <= SINC_HALF_WIDTH; k++) {
      double distance = fraction - k;
      double taper = 1 - distance * distance / (SINC_HALF_WIDTH * SINC_HALF_WIDTH);
      // All terms share the factor sin(π fraction) / π, which the division by the weights cancels.
      double weight = (k % 2 == 0 ? taper : -taper) * taper / distance;
      sum += weight * slowValues[Math.max(0, Math.min(length - 1, before + k))];
      weights += weight;
    }
    return sum / weights;
  }

  @Override
  public void close() {
    file.close();
  }
}
