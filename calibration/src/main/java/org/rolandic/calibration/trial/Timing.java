package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.filter.Decimator;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Interval;

/**
 * How epochs are cut, in samples of the working rate.
 *
 * @param rate the working rate, in Hz
 * @param decimation how many of the source's samples make one working sample
 * @param lead how many samples come before the interval, for the filters to settle on
 * @param start where the interval starts, counted from the cue
 * @param length how many samples the interval has
 * @param window how many samples one decision rests on
 */
@API(status = INTERNAL)
public record Timing(double rate, int decimation, int lead, int start, int length, int window) {
  /** For a source of that rate. A narrow or a low band rings longer, and gets a longer lead. */
  public static Timing of(double sourceRate, Band band, Interval interval, double window) {
    int decimation = Decimator.factorFor(sourceRate, band);
    double rate = sourceRate / decimation;
    double ringing = 6 / Math.min(band.low(), band.high() - band.low());
    return new Timing(
        rate,
        decimation,
        (int) Math.ceil(rate * Math.max(1, Math.min(4, ringing))),
        (int) Math.round(interval.start() * rate),
        (int) Math.round(interval.seconds() * rate),
        (int) Math.round(window * rate));
  }

  /** The same, for stretches of one window that no cue starts. */
  Timing oneWindow() {
    return new Timing(rate, decimation, lead, 0, window, window);
  }

  /**
   * Where up to {@code most} evenly spread windows inside the interval end, counted in an epoch.
   */
  public int[] windowEnds(int most) {
    int room = length - window;
    int count = Math.min(most, 1 + 5 * room / window);
    return IntStream.range(0, count)
        .map(i -> lead + length - (count == 1 ? 0 : room * (count - 1 - i) / (count - 1)))
        .toArray();
  }
}
