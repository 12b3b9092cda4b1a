package org.rolandic.protocol.recording.xdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;

/** A cursor over the samples in one stream's chunks. */
final class XdfSamples {
  private static final int PREFETCH_BYTES = 1 << 20;

  private final InputFile file;
  private final XdfStream stream;
  private final long limit;
  private final int valueBytes;
  private long remaining;
  private long next;
  private long end;
  private long values;
  private double stamp;

  XdfSamples(InputFile file, XdfStream stream, long limit) {
    this.file = file;
    this.stream = stream;
    this.limit = limit;
    SampleType format = stream.format();
    valueBytes = format == null ? 0 : stream.width() * format.bytes;
  }

  /** How many samples a chunk claims; 0 or less if it is damaged. */
  static long claimed(InputFile file, XdfChunks chunk) {
    int lengthBytes = XdfChunks.lengthBytes(file, chunk.start(), chunk.end());
    long count = lengthBytes == 0 ? -1 : XdfChunks.length(file, chunk.start(), lengthBytes);
    return count > chunk.end() - chunk.start() ? -1 : count;
  }

  /**
   * Moves before the chunk's first sample. False, leaving none, unless its samples fill it exactly.
   */
  boolean enter(XdfChunks chunk) {
    end = chunk.end();
    file.read(chunk.start(), (int) Math.min(end - chunk.start(), PREFETCH_BYTES));
    long count = claimed(file, chunk);
    long first = chunk.start() + XdfChunks.lengthBytes(file, chunk.start(), end);
    long at = first;
    long last = first;
    for (long i = 0; i < count && at <= end; i++) {
      last = at;
      at = afterValues(afterStamp(at));
    }
    boolean whole = count >= 0 && at == end && !(count > 0 && runsIntoPadding(last));
    remaining = whole ? count : 0;
    next = first;
    return whole;
  }

  /** Moves to the chunk's next sample; false if there is none. */
  boolean next() {
    if (remaining == 0) {
      return false;
    }
    remaining--;
    values = afterStamp(next);
    if (values > next + 1) {
      stamp = file.read(next + 1, Double.BYTES).getDouble();
    } else if (stream.rate() > 0) {
      stamp += 1 / stream.rate();
    }
    next = afterValues(values);
    return true;
  }

  /** The sample's stamp, stored or implied, on its source's clock. */
  double stamp() {
    return stamp;
  }

  /** Puts the sample's numbers into {@code into[at…]}. */
  void numbers(double[] into, int at) {
    SampleType format = Objects.requireNonNull(stream.format());
    ByteBuffer bytes = file.read(values, valueBytes);
    format.decode(bytes, bytes.position(), format.bytes, stream.width(), into, at);
  }

  /** The sample's texts; empty if they are over the limit. */
  Optional<List<String>> texts() {
    List<String> texts = new ArrayList<>();
    long total = 0;
    for (long at = values; at < next; ) {
      int lengthBytes = XdfChunks.lengthBytes(file, at, end);
      long length = XdfChunks.length(file, at, lengthBytes);
      total += length;
      if (total > Limits.MARKER_BYTES) {
        return Optional.empty();
      }
      texts.add(HeaderText.decode(file.bytes(at + lengthBytes, (int) length), 0, (int) length));
      at += lengthBytes + length;
    }
    return Optional.of(texts);
  }

  /** Like {@link #afterValues}, past {@link #end} where the bytes make no sense. */
  private long afterStamp(long at) {
    int size = at < end ? file.read(at, 1).get() : -1;
    return size == 0 || size == Double.BYTES ? at + 1 + size : end + 1;
  }

  private long afterValues(long from) {
    long at = from + valueBytes;
    for (int c = 0; valueBytes == 0 && c < stream.width() && at <= end; c++) {
      int lengthBytes = XdfChunks.lengthBytes(file, at, end);
      long length = lengthBytes == 0 ? -1 : XdfChunks.length(file, at, lengthBytes);
      at = length < 0 || length > end ? end + 1 : at + lengthBytes + length;
    }
    return at;
  }

  /** After a power cut, zeros may complete a chunk that was never written in full. */
  private boolean runsIntoPadding(long lastSample) {
    if (end != limit || limit >= file.size()) {
      return false;
    }
    long from = valueBytes == 0 ? end - 1 : afterStamp(lastSample);
    return LongStream.rangeClosed(from, end).allMatch(at -> file.read(at, 1).get() == 0);
  }
}
