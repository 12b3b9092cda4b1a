package org.rolandic.protocol.recording.input;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import org.apiguardian.api.API;

/** The ways in which binary formats store one value. */
@API(status = INTERNAL)
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT24(3),
  UINT24(3),
  /** BioSemi's status word as MNE shows it: the 16 trigger bits and the bit for a new epoch. */
  STATUS24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  public final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  /** The value at an index, in the buffer's byte order; 24-bit values are always little-endian. */
  public double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case INT8 -> buffer.get(at);
      case UINT8 -> buffer.get(at) & 0xff;
      case INT16 -> buffer.getShort(at);
      case UINT16 -> buffer.getChar(at);
      case INT24 -> buffer.getChar(at) | buffer.get(at + 2) << 16;
      case UINT24 -> buffer.getChar(at) | (buffer.get(at + 2) & 0xff) << 16;
      case STATUS24 -> buffer.getChar(at) | (buffer.get(at + 2) & 1) << 16;
      case INT32 -> buffer.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case INT64 -> (double) buffer.getLong(at);
      case UINT64 -> (double) buffer.getLong(at) + (buffer.getLong(at) < 0 ? 0x1p64 : 0);
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT64 -> buffer.getDouble(at);
    };
  }

  /** Decodes {@code count} values, {@code step} bytes apart, into {@code values[to…]}. */
  public void decode(ByteBuffer buffer, int at, int step, int count, double[] values, int to) {
    // The two types that nearly all files use get loops with no branch in them.
    switch (this) {
      case INT16 -> {
        for (int i = 0; i < count; i++) {
          values[to + i] = buffer.getShort(at + i * step);
        }
      }
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          values[to + i] = buffer.getFloat(at + i * step);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          values[to + i] = get(buffer, at + i * step);
        }
      }
    }
  }
}
