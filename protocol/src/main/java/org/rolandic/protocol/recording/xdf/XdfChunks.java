package org.rolandic.protocol.recording.xdf;

import java.nio.ByteBuffer;
import org.rolandic.protocol.recording.input.InputFile;

/** Walks an XDF's whole chunks, and steps over damage to the next boundary chunk. */
final class XdfChunks {
  static final String MAGIC = "XDF:";
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;

  private static final int STREAM_FOOTER = 6;
  private static final long BOUNDARY_START = 0x0f41f5cbdc46a543L;
  private static final long BOUNDARY_END = 0xe4cb837346d50eb3L;
  private static final int BOUNDARY_BYTES = 16;
  private static final int SEARCH_BYTES = 1 << 16;

  private final InputFile file;
  private final long limit;
  private long start;
  private long end = MAGIC.length();
  private int tag;
  private int stream;
  private long skipped;

  /** Walks the first {@code limit} bytes, so that passes agree while the file still grows. */
  XdfChunks(InputFile file, long limit) {
    this.file = file;
    this.limit = limit;
  }

  /** Moves to the next whole chunk; false if there is none. */
  boolean next() {
    for (long at = end; at < limit; at = afterBoundary(at + 1)) {
      long before = end;
      if (enter(at)) {
        skipped += at - before;
        return true;
      }
    }
    return false;
  }

  int tag() {
    return tag;
  }

  /** The number of the stream that a header, samples or an offset belong to. */
  int stream() {
    return stream;
  }

  /** Where the chunk's content starts, after the stream's number. */
  long start() {
    return start;
  }

  /** Where the last whole chunk so far ends. */
  long end() {
    return end;
  }

  /** How many damaged bytes lay between the chunks so far. */
  long skipped() {
    return skipped;
  }

  /**
   * How many bytes the length at {@code at} takes, with its size byte; 0 if there is none before
   * {@code end}.
   */
  static int lengthBytes(InputFile file, long at, long end) {
    int size = at < end ? file.read(at, 1).get() : 0;
    return (size == 1 || size == 4 || size == 8) && at + 1 + size <= end ? 1 + size : 0;
  }

  /** The length at {@code at}; negative if it is absurd. */
  static long length(InputFile file, long at, int lengthBytes) {
    ByteBuffer bytes = file.read(at + 1, lengthBytes - 1);
    return switch (lengthBytes - 1) {
      case 1 -> bytes.get() & 0xff;
      case 4 -> Integer.toUnsignedLong(bytes.getInt());
      default -> bytes.getLong();
    };
  }

  private boolean enter(long at) {
    int lengthBytes = lengthBytes(file, at, limit);
    long length = lengthBytes == 0 ? 0 : length(file, at, lengthBytes);
    long body = at + lengthBytes;
    if (length < Short.BYTES || length > limit - body) {
      return false;
    }
    ByteBuffer head = file.read(body, (int) Math.min(length, Short.BYTES + Integer.BYTES));
    tag = head.getChar();
    boolean ofStream = (tag >= STREAM_HEADER && tag <= CLOCK_OFFSET) || tag == STREAM_FOOTER;
    if (tag == 0 || (ofStream && length < Short.BYTES + Integer.BYTES)) {
      return false;
    }
    stream = ofStream ? head.getInt() : 0;
    start = body + Short.BYTES + (ofStream ? Integer.BYTES : 0);
    end = body + length;
    return true;
  }

  private long afterBoundary(long from) {
    for (long at = from; at + BOUNDARY_BYTES <= limit; ) {
      ByteBuffer bytes = file.read(at, BOUNDARY_BYTES);
      int base = bytes.position();
      int places =
          (int) Math.min(Math.min(SEARCH_BYTES, bytes.remaining()), limit - at)
              - BOUNDARY_BYTES
              + 1;
      for (int i = 0; i < places; i++) {
        if (bytes.getLong(base + i) == BOUNDARY_START
            && bytes.getLong(base + i + 8) == BOUNDARY_END) {
          return at + i + BOUNDARY_BYTES;
        }
      }
      at += places;
    }
    return limit;
  }
}
