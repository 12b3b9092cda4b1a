package org.rolandic.core.buffer;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.lang.invoke.VarHandle;
import org.apiguardian.api.API;

/**
 * The latest rows of numbers, each with a time stamp, written by one thread and read by any number
 * of others at their own pace. The writer never waits. A reader that it overtakes is told how many
 * rows it missed, and never sees a half-written one.
 */
@API(status = INTERNAL)
public final class OneToManyRingBuffer {
  private final int width;
  private final int capacity;
  private final double[] values;
  private final double[] stamps;

  /** Rows below this number are complete. */
  private volatile long published;

  /** Rows below this number may be in the middle of being written. */
  private volatile long claimed;

  public OneToManyRingBuffer(int width, int capacity) {
    if (width < 1 || capacity < 1) {
      throw new IllegalArgumentException("A ring needs at least one row and one column");
    }
    this.width = width;
    this.capacity = capacity;
    values = new double[Math.multiplyExact(width, capacity)];
    stamps = new double[capacity];
  }

  public int width() {
    return width;
  }

  /** How many rows have ever been written. Any thread may ask. */
  public long written() {
    return published;
  }

  /**
   * Appends {@code count} rows. Only the writer's thread may call this.
   *
   * @param rows [count × width], row after row
   * @param times [count]
   */
  public void write(double[] rows, double[] times, int count) {
    long start = published;
    claimed = start + count;
    VarHandle.storeStoreFence();
    for (int done = 0; done < count; ) {
      int at = (int) ((start + done) % capacity);
      int run = Math.min(count - done, capacity - at);
      System.arraycopy(rows, done * width, values, at * width, run * width);
      System.arraycopy(times, done, stamps, at, run);
      done += run;
    }
    published = start + count;
  }

  /** A reader whose first row is number {@code first}: 0 for all, {@link #written} for new ones. */
  public Reader readerFrom(long first) {
    return new Reader(Math.min(Math.max(0, first), published));
  }

  /** One reader's place in the ring. Each belongs to one thread. */
  public final class Reader {
    private long position;
    private long missed;

    private Reader(long position) {
      this.position = position;
    }

    /**
     * Copies the next rows, as many as are waiting and fit, and returns how many.
     *
     * @param rows at least [times.length × width]
     */
    public int read(double[] rows, double[] times) {
      return read(rows, times, times.length);
    }

    /** The same, for no more than {@code most} rows. */
    public int read(double[] rows, double[] times, int most) {
      while (true) {
        long oldest = claimed - capacity;
        if (position < oldest) {
          missed += oldest - position;
          position = oldest;
        }
        int count = (int) Math.max(0, Math.min(most, published - position));
        for (int done = 0; done < count; ) {
          int at = (int) ((position + done) % capacity);
          int run = Math.min(count - done, capacity - at);
          System.arraycopy(values, at * width, rows, done * width, run * width);
          System.arraycopy(stamps, at, times, done, run);
          done += run;
        }
        VarHandle.acquireFence();
        if (position >= claimed - capacity) {
          position += count;
          return count;
        }
      }
    }

    /** The number of the next row that it will read. */
    public long position() {
      return position;
    }

    /** How many rows were overwritten before it could read them, in all. */
    public long missed() {
      return missed;
    }
  }
}
