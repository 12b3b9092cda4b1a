package org.rolandic.protocol.recording.eeglab;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/**
 * Where the samples of a data set lie: [channels × samples], a sample after the other.
 *
 * @param deflatedAt the position in the file of the compressed variable that they are in; negative
 *     if they are not compressed
 * @param offset of their first byte, in the file or in the inflated variable
 */
record SampleMatrix(
    Path file, long deflatedAt, long offset, long bytes, SampleType type, ByteOrder order) {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Starts a pass over so many samples of so many channels. */
  SampleReader open(int width, long samples) {
    InputStream in = stream();
    int sampleBytes = width * type.bytes;
    ByteBuffer buffer = ByteBuffer.allocate(Math.max(BUFFER_BYTES, sampleBytes)).order(order);
    byte[] read = new byte[buffer.capacity()];
    return new SampleReader() {
      private long left = samples;

      @Override
      public int read(double[] chunk, int most) {
        int count = (int) Math.min(most, left);
        for (int done = 0, run; done < count; done += run) {
          run = Math.min(count - done, read.length / sampleBytes);
          fill(in, read, run * sampleBytes);
          type.decode(
              buffer.put(0, read, 0, run * sampleBytes),
              0,
              type.bytes,
              run * width,
              chunk,
              done * width);
        }
        left -= count;
        return count;
      }

      @Override
      public void close() {
        try {
          in.close();
        } catch (IOException e) {
          throw changed();
        }
      }
    };
  }

  private InputStream stream() {
    try {
      InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
      try {
        if (deflatedAt >= 0) {
          in.skipNBytes(deflatedAt);
          in = new InflaterInputStream(in);
        }
        in.skipNBytes(offset);
        return in;
      } catch (IOException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw changed();
    }
  }

  private void fill(InputStream in, byte[] into, int length) {
    try {
      if (in.readNBytes(into, 0, length) < length) {
        throw changed();
      }
    } catch (IOException e) {
      throw changed();
    }
  }

  private BadInputException changed() {
    return InputFile.bad(file, "changed or became unreadable while it was being read.");
  }
}
