package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** One pass over a recording's samples, on one thread. */
@API(status = STABLE)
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
