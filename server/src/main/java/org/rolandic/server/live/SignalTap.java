package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.buffer.OneToManyRingBuffer;
import org.rolandic.core.signal.Channel;

/** The connected stream's samples, for one slow reader such as a display. It delays nobody. */
@API(status = INTERNAL)
public final class SignalTap {
  private final Source source;
  private final OneToManyRingBuffer.Reader reader;

  SignalTap(Source source, double secondsBack) {
    this.source = source;
    reader =
        source.ring().readerFrom(source.ring().written() - (long) (secondsBack * source.rate()));
  }

  /** All of the stream's channels, under the user's labels. */
  public List<Channel> channels() {
    return source.channels();
  }

  public double rate() {
    return source.rate();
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

  /** Whether both read the same source. A relabelled or different stream needs a new tap. */
  public boolean sharesSourceWith(SignalTap other) {
    return source.equals(other.source);
  }
}
