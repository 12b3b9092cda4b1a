package org.rolandic.calibration.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Interval;

/**
 * Sums the trials' band power around the cue. It sums logarithms, because the time before and after
 * the interval was not screened for artifacts.
 */
final class ErdMeter {
  private static final double STEP_SECONDS = 0.125;
  private static final double WINDOW_SECONDS = 0.5;
  private static final double BASELINE_SECONDS = 1.5;
  private static final double TAIL_SECONDS = 1;

  private final double rate;
  private final int window;
  private final Interval baseline;
  private final double[] times;
  private final int[][] counts;
  private final double[][][] sums;

  ErdMeter(Model model, int signals) {
    rate = model.workingRate();
    window = (int) Math.round(WINDOW_SECONDS * rate);
    double onset = Math.min(0, model.interval().start());
    baseline = new Interval(onset - BASELINE_SECONDS, onset);
    double first = baseline.start() + WINDOW_SECONDS / 2;
    times =
        IntStream.rangeClosed(
                0, (int) ((model.interval().end() + TAIL_SECONDS - first) / STEP_SECONDS))
            .mapToDouble(i -> first + i * STEP_SECONDS)
            .toArray();
    counts = new int[model.classes().size()][times.length];
    sums = new double[signals][counts.length][times.length];
  }

  /** Has the trial at that working sample measured when the scanner passes it. */
  void request(SegmentScanner scanner, long cue, int label) {
    for (int i = 0; i < times.length; i++) {
      int point = i;
      long start = cue + Math.round((times[i] - WINDOW_SECONDS / 2) * rate);
      scanner.request(
          SegmentScanner.Filtering.BAND_PASSED,
          start,
          window,
          segment -> add(segment, label, point));
    }
  }

  ErdCourse result() {
    double[][][] percent = new double[sums.length][counts.length][times.length];
    for (int s = 0; s < sums.length; s++) {
      double reference = baselineLevel(sums[s]);
      for (int k = 0; k < counts.length; k++) {
        for (int i = 0; i < times.length; i++) {
          percent[s][k][i] = 100 * Math.expm1(sums[s][k][i] / counts[k][i] - reference);
        }
      }
    }
    return new ErdCourse(times, percent, baseline);
  }

  private void add(double[][] segment, int label, int point) {
    counts[label][point]++;
    for (int s = 0; s < sums.length; s++) {
      double power = SpectrumMeter.FAINTEST_POWER;
      for (double[] sample : segment) {
        power += sample[s] * sample[s];
      }
      sums[s][label][point] += Math.log(power);
    }
  }

  /** All classes share it, so that a difference before the cue shows and is not divided away. */
  private double baselineLevel(double[][] byClass) {
    int points = (int) ((BASELINE_SECONDS - WINDOW_SECONDS) / STEP_SECONDS) + 1;
    double sum = 0;
    int count = 0;
    for (int k = 0; k < counts.length; k++) {
      sum += Arrays.stream(byClass[k]).limit(points).sum();
      count += Arrays.stream(counts[k]).limit(points).sum();
    }
    return sum / count;
  }
}
