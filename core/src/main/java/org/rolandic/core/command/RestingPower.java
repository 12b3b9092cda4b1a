package org.rolandic.core.command;

import java.util.Arrays;

/**
 * Follows the power at rest, which moves by about one deviation between runs and by more between
 * days. Imagery only lowers the power, so an upper quantile of the last half minute shows the
 * resting level whatever the person is doing.
 */
final class RestingPower {
  private static final double SAMPLE_SECONDS = 0.25;
  private static final int HISTORY = 120;
  private static final double QUANTILE = 0.85;

  /** That quantile of the standard normal distribution. */
  private static final double NORMAL_QUANTILE = 1.04;

  /** Fewer samples than this lie too close in time to reach the quantile. */
  private static final double SPREAD_SAMPLES = 20;

  /** Longer than a run, because imagery lowers even that quantile a little. */
  private static final double TIME_CONSTANT_SECONDS = 300;

  /** A fall gives false commands, so all of it beyond this many deviations is followed at once. */
  private static final double MAX_LAG = 1;

  /** A fall of this many over the whole history is another day's level, and becomes the drift. */
  private static final double STEP = 2.5;

  private final double[] history = new double[HISTORY];
  private final double[] sorted = new double[HISTORY];
  private int count;
  private int oldest;
  private double sinceSample;
  private double estimate;
  private double drift;

  /** How far {@code power} lies below the resting level, in deviations at rest. */
  double fall(double power, EvidenceScale scale, double elapsed) {
    sinceSample += elapsed;
    if (count == 0 || sinceSample >= SAMPLE_SECONDS) {
      sinceSample = 0;
      remember(power);
      estimate =
          (scale.powerMean - sorted[(int) (QUANTILE * count)]) / scale.powerDeviation
              + NORMAL_QUANTILE * Math.min(1, count / SPREAD_SAMPLES);
    }
    if (count == HISTORY && estimate - drift > STEP) {
      drift = estimate;
    }
    // A fall that has ended must not go on hiding imagery.
    drift = Math.min(drift, Math.max(0, estimate + MAX_LAG));
    drift += (estimate - drift) * elapsed / TIME_CONSTANT_SECONDS;
    return (scale.powerMean - power) / scale.powerDeviation - Math.max(drift, estimate - MAX_LAG);
  }

  void reset() {
    count = 0;
    oldest = 0;
    drift = 0;
  }

  private void remember(double power) {
    if (count == HISTORY) {
      int leaving = Arrays.binarySearch(sorted, history[oldest]);
      System.arraycopy(sorted, leaving + 1, sorted, leaving, --count - leaving);
    }
    int found = Arrays.binarySearch(sorted, 0, count, power);
    int place = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, place, sorted, place + 1, count++ - place);
    sorted[place] = power;
    history[oldest] = power;
    oldest = (oldest + 1) % HISTORY;
  }
}
