package org.rolandic.protocol.recording;

import java.nio.ByteBuffer;
import org.rolandic.core.signal.SampleReader;

/** One pass over the data records of a {@link RecordLayout}, a block of samples at a time. */
final class RecordReader implements SampleReader {
  private static final int BLOCK_VALUES = 1 << 15;
  private static final int LARGEST_READ = 4 << 20;

  /** Source samples on each side that the interpolation of a slow channel draws on. */
  private static final int REACH = 32;

  private final RecordLayout layout;
  private final InputFile file;
  private final long perRecord;
  private final long samples;
  private final int block;
  private final double[] values;
  private final double[] slowValues;
  private long position;

  RecordReader(RecordLayout layout) {
    this.layout = layout;
    this.perRecord = layout.perRecord();
    this.samples = layout.samples();
    this.block = Math.max(64, BLOCK_VALUES / layout.columns().size());
    this.values = new double[block];
    this.slowValues = new double[block + 2 * REACH + 2];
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
    if (span <= LARGEST_READ) {
      // One read then serves every channel.
      file.read(layout.start() + firstRecord * layout.recordBytes(), (int) span);
    }
    int width = layout.columns().size();
    for (int c = 0; c < width; c++) {
      Column column = layout.columns().get(c);
      if (column.perRecord() == perRecord) {
        decode(column, position, count, values);
      } else {
        interpolate(column, count);
      }
      double gain = column.scale().gain();
      double shift = column.scale().shift();
      for (int i = 0, to = done * width + c; i < count; i++, to += width) {
        chunk[to] = values[i] * gain + shift;
      }
    }
    position += count;
  }

  /** The stored numbers of one channel, from its own sample {@code first} on. */
  private void decode(Column column, long first, int count, double[] into) {
    int bytes = column.type().bytes;
    boolean multiplexed = column.perRecord() == 1 && layout.recordBytes() * count <= LARGEST_READ;
    int step = multiplexed ? (int) layout.recordBytes() : bytes;
    for (int done = 0; done < count; ) {
      long record = (first + done) / column.perRecord();
      long within = (first + done) % column.perRecord();
      int run = multiplexed ? count : (int) Math.min(count - done, column.perRecord() - within);
      long start =
          layout.start() + record * layout.recordBytes() + column.offset() + within * bytes;
      ByteBuffer buffer = file.read(start, (run - 1) * step + bytes).order(layout.order());
      column.type().decode(buffer, buffer.position(), step, run, into, done);
      done += run;
    }
  }

  /** Brings a slow channel to the common rate: codes are held, signals follow a windowed sinc. */
  private void interpolate(Column column, int count) {
    long last = layout.records() * column.perRecord() - 1;
    long from = Math.max(0, (long) sourceTime(column, position) - REACH);
    long to = Math.min(last, (long) sourceTime(column, position + count - 1) + REACH);
    int length = (int) (to - from + 1);
    decode(column, from, length, slowValues);
    for (int i = 0; i < count; i++) {
      double time = sourceTime(column, position + i) - (double) from;
      int before = (int) time;
      values[i] =
          column.codes() || time == before
              ? slowValues[before]
              : sinc(before, time - before, length);
    }
  }

  private double sourceTime(Column column, long sample) {
    return (double) sample * (double) column.perRecord() / (double) perRecord;
  }

  private double sinc(int before, double fraction, int length) {
    double sum = 0;
    double weights = 0;
    for (int k = 1 - REACH; k <= REACH; k++) {
      double distance = fraction - k;
      double taper = 1 - distance * distance / (REACH * REACH);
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
