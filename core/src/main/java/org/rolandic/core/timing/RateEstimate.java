package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * A sample rate as its time stamps show it, unmoved by bursts, jitter and gaps.
 *
 * <p>Of samples that were stamped as their packet arrived, only the last has a true stamp. The
 * period is the least-squares slope of those stamps against the sample index, with a separate
 * intercept after each gap.
 *
 * @param period from one sample to the next, in the stamps' unit; NaN if they do not rise
 * @param error the period's relative uncertainty
 * @param irregular whether the stamps come in bursts or jitter by more than half a period
 */
@API(status = INTERNAL)
public record RateEstimate(double period, double error, boolean irregular) {
  /** More stamps than these make no better estimate. */
  public static final int USEFUL_STAMPS = 20_000;

  private static final double[] COMMON_RATES_HZ = {
    64, 100, 125, 128, 160, 200, 220, 240, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 1200,
    2000, 2048, 4000, 4096, 5000
  };
  private static final double REGULAR_TOLERANCE = 0.002;
  private static final double IRREGULAR_TOLERANCE = 0.02;
  private static final double MIN_ERROR = 5e-4;
  private static final double MAX_ERROR = 0.01;
  private static final int SPANS = 16;

  /** From the finite stamps of consecutive samples. */
  public static RateEstimate of(double[] stamps) {
    int[] all = IntStream.range(0, stamps.length).toArray();
    double coarse = medianSlope(stamps, all);
    if (!(coarse > 0) && stamps.length > 1) {
      coarse = (stamps[stamps.length - 1] - stamps[0]) / (stamps.length - 1);
    }
    if (!(coarse > 0)) {
      return new RateEstimate(Double.NaN, MAX_ERROR, true);
    }
    double half = coarse / 2;
    int[] packetEnds =
        IntStream.range(0, stamps.length - 1)
            .filter(i -> stamps[i + 1] - stamps[i] > half)
            .toArray();
    int[] points = packetEnds.length < 2 ? all : packetEnds;
    double slope = medianSlope(stamps, points);
    return fit(stamps, points, slope > 0 ? slope : coarse);
  }

  /**
   * The rate in Hz, if a stamp's unit is so many seconds. Runs of one amplifier must agree, so a
   * rate near a common one is that one, and a rate within its error of a whole number is that.
   */
  public double hertz(double unitSeconds) {
    double rate = 1 / (period * unitSeconds);
    boolean whole = Math.abs(rate - Math.rint(rate)) <= rate * error;
    double tolerance = irregular ? IRREGULAR_TOLERANCE : whole ? 0 : REGULAR_TOLERANCE;
    return Arrays.stream(COMMON_RATES_HZ)
        .boxed()
        .filter(common -> Math.abs(rate / common - 1) <= tolerance)
        .min(Comparator.comparingDouble(common -> Math.abs(rate - common)))
        .orElse(whole ? Math.rint(rate) : rate);
  }

  /** Whether amplifiers are built to sample at this rate. */
  public static boolean isCommon(double hertz) {
    return Arrays.binarySearch(COMMON_RATES_HZ, hertz) >= 0;
  }

  /** Seconds in a stamp's unit (s, ms, µs or ns) if the rate is about this; else empty. */
  public OptionalDouble unitSeconds(double rate) {
    return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
        .filter(unit -> Math.abs(Math.log10(period * unit * rate)) < 1)
        .findFirst();
  }

  /** Seconds in the unit of a stamp that is too large for Unix seconds; 1 for any other. */
  public static double unixUnitSeconds(double stamp) {
    return stamp > 1e17 ? 1e-9 : stamp > 1e14 ? 1e-6 : stamp > 1e11 ? 1e-3 : 1;
  }

  private static double medianSlope(double[] stamps, int[] points) {
    int lag = Math.max(1, points.length / SPANS);
    return Quantiles.median(
        IntStream.range(lag, points.length)
            .mapToDouble(
                p ->
                    (stamps[points[p]] - stamps[points[p - lag]]) / (points[p] - points[p - lag])));
  }

  private static RateEstimate fit(double[] stamps, int[] points, double rough) {
    double[] excess =
        IntStream.range(1, points.length)
            .mapToDouble(
                p ->
                    stamps[points[p]] - stamps[points[p - 1]] - rough * (points[p] - points[p - 1]))
            .toArray();
    // Loss only lengthens a step, so the short steps measure the jitter.
    double gap = Math.max(0.75 * rough, -2.5 * Quantiles.of(Arrays.stream(excess), 0.02));
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int from = 0, to = 1; to <= points.length; to++) {
      if (to == points.length || Math.abs(excess[to - 1]) > gap) {
        int first = points[from];
        int[] part = Arrays.copyOfRange(points, from, to);
        double meanX = Arrays.stream(part).average().orElseThrow();
        double meanY =
            Arrays.stream(part).mapToDouble(i -> stamps[i] - stamps[first]).average().orElseThrow();
        for (int i : part) {
          double y = stamps[i] - stamps[first] - meanY;
          xx += (i - meanX) * (i - meanX);
          xy += (i - meanX) * y;
          yy += y * y;
        }
        from = to;
      }
    }
    if (!(xy > 0)) {
      return new RateEstimate(rough, MAX_ERROR, true);
    }
    double period = xy / xx;
    double scatter = Math.sqrt(Math.max(0, yy - period * xy) / points.length);
    double error = 3 * scatter / Math.sqrt(xx) / period;
    boolean bursts = points.length + 1 < 0.8 * stamps.length;
    return new RateEstimate(
        period, Math.max(MIN_ERROR, Math.min(MAX_ERROR, error)), bursts || scatter > period / 2);
  }
}
