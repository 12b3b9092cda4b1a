package org.rolandic.core.signal;

/** One pass over a recording's samples, on one thread. */
public interface SampleReader extends AutoCloseable {
  /**
   * Reads up to {@code most} samples, and returns how many: 0 only at the end.
   *
   * @param samples [most × channels], filled sample after sample
   */
  int read(double[] samples, int most);

  @Override
  default void close() {}
}
