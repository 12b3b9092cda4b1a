package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.server.live.acquisition.SignalReader;
import org.rolandic.server.live.acquisition.SignalSource;

/** The connected stream's samples, for one slow reader such as a display. It delays nobody. */
@API(status = INTERNAL)
public final class SignalTap {
  private final SignalSource source;
  private final SignalReader reader;

  SignalTap(SignalSource source, double secondsBack) {
    this.source = source;
    reader = new SignalReader(source, secondsBack);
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
    return reader.read(samples, times);
  }

  /** Whether both read the same source. A relabelled or different stream needs a new tap. */
  public boolean sharesSourceWith(SignalTap other) {
    return source.equals(other.source);
  }
}
