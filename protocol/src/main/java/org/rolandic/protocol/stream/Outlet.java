package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The sending end of a stream, for one thread at a time. It never waits for a receiver. */
@API(status = INTERNAL)
public interface Outlet extends AutoCloseable {
  /** The description under which it was published. */
  StreamInfo info();

  /**
   * Sends {@code count} samples.
   *
   * @param samples [count × channels]
   * @param stamps [count]
   */
  void push(double[] samples, double[] stamps, int count);

  /** Sends one marker, on a stream of one channel. */
  void push(String text, double stamp);

  boolean hasConsumers();

  /** May take a tenth of a second, in which the last samples leave. */
  @Override
  void close();
}
