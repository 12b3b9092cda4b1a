package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.buffer.OneToManyRingBuffer;

/** One thread's place in a source's samples. It never delays the scoring thread. */
@API(status = INTERNAL)
public final class SignalReader {
  private final SignalSource source;
  private final OneToManyRingBuffer.Reader reader;

  /** Starts {@code secondsBack} before the newest sample. */
  public SignalReader(SignalSource source, double secondsBack) {
    this.source = source;
    reader =
        source.ring().readerFrom(source.ring().written() - (long) (secondsBack * source.rate()));
  }

  /**
   * Copies the samples that are waiting, as many as fit, and returns how many.
   *
   * @param samples at least [times.length × channels]; declared voltages come in µV
   * @param times on this machine's stream clock
   */
  public int read(double[] samples, double[] times) {
    int count = reader.read(samples, times);
    source.toMicrovolts(samples, count);
    for (int i = 0; i < count; i++) {
      times[i] = source.clock().local(times[i]);
    }
    return count;
  }
}
