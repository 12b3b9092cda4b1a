package org.rolandic.protocol.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Native memory for doubles, which grows to the largest chunk and is then reused. */
final class NativeDoubles implements AutoCloseable {
  private Memory memory = new Memory(Double.BYTES);
  private DoubleBuffer view = viewOf(memory);

  /** The address of room for {@code count} values. */
  long reserve(int count) {
    if (count > view.capacity()) {
      memory.close();
      memory = new Memory((long) count * Double.BYTES);
      view = viewOf(memory);
    }
    return Pointer.nativeValue(memory);
  }

  /** Copies values in, and returns their address. */
  long fill(double[] values, int count) {
    long address = reserve(count);
    view.put(0, values, 0, count);
    return address;
  }

  void copyTo(double[] values, int count) {
    view.get(0, values, 0, count);
  }

  @Override
  public void close() {
    memory.close();
  }

  private static DoubleBuffer viewOf(Memory memory) {
    return memory.getByteBuffer(0, memory.size()).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
