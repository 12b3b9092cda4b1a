package org.rolandic.server.live.acquisition;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.timing.RateEstimate;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;

/** An inlet on a signal that declares no rate, whose description has the rate that was measured. */
@API(status = INTERNAL)
public final class MeasuredRateInlet implements Inlet {
  /** Enough for sixteen bursts half a second apart. */
  private static final double SPAN_SECONDS = 8;

  private static final double PULL_TIMEOUT_SECONDS = 0.1;
  private static final long TIMEOUT_NANOS = 15_000_000_000L;
  private static final int MAX_SAMPLES = 100_000;

  /** Anything slower is no EEG, or is not stamped in seconds. */
  private static final double MIN_RATE_HZ = 30;

  /** A restarted source that comes this close to its earlier rate has that rate. */
  private static final double SAME_RATE_TOLERANCE = 0.02;

  /** The stream has not sent enough to measure, and may yet. */
  public static final class TooFewSamplesException extends Exception {
    private static final long serialVersionUID = 1;

    TooFewSamplesException(StreamInfo stream) {
      super(
          "The stream '"
              + stream.name()
              + "' declares no sample rate, and its samples and stamps show none so far; give its outlet a nominal rate.");
    }
  }

  private final Inlet inlet;
  private final StreamInfo info;

  private MeasuredRateInlet(Inlet inlet, double rate) {
    this.inlet = inlet;
    info = inlet.info().withRate(rate);
  }

  /**
   * Measures the rate from the stamps of the next eight seconds, whose samples are dropped.
   *
   * @param earlierRate what the source had before a restart; or 0
   */
  public static Inlet of(Inlet inlet, double earlierRate, BooleanSupplier cancelled)
      throws TooFewSamplesException {
    double[] stamps = new double[MAX_SAMPLES];
    double[] sample = new double[inlet.info().channels().size()];
    double[] stamp = new double[1];
    int count = 0;
    long start = System.nanoTime();
    while (count < MAX_SAMPLES && (count == 0 || stamps[count - 1] - stamps[0] < SPAN_SECONDS)) {
      if (System.nanoTime() - start > TIMEOUT_NANOS || cancelled.getAsBoolean()) {
        throw new TooFewSamplesException(inlet.info());
      }
      if (inlet.pull(sample, stamp, 1, PULL_TIMEOUT_SECONDS) == 1) {
        stamps[count++] = StampRepair.toSeconds(stamp[0]);
      }
    }
    double rate = RateEstimate.of(Arrays.copyOf(stamps, count)).hertz(1);
    if (!(rate >= MIN_RATE_HZ && rate <= Limits.RATE)) {
      throw new TooFewSamplesException(inlet.info());
    }
    return new MeasuredRateInlet(
        inlet, Math.abs(earlierRate / rate - 1) <= SAME_RATE_TOLERANCE ? earlierRate : rate);
  }

  @Override
  public StreamInfo info() {
    return info;
  }

  @Override
  public int pull(double[] samples, double[] stamps, int wanted, double timeout) {
    return inlet.pull(samples, stamps, wanted, timeout);
  }

  @Override
  public Optional<TextSample> pullText(double timeout) {
    return inlet.pullText(timeout);
  }

  @Override
  public OptionalDouble clockOffset() {
    return inlet.clockOffset();
  }

  @Override
  public boolean broken() {
    return inlet.broken();
  }

  @Override
  public void close() {
    inlet.close();
  }
}
