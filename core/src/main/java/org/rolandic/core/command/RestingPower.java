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

  /** Long against a spell of imagery. */
  private static final double TIME_CONSTANT_SECONDS = 120;

  /** A fall gives false commands, so all of it beyond this many deviations is followed at once. */
  private static final double MAX_LAG = 1;

  /** A fall of this many is another day's level, and becomes the drift. */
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
    if (count >= SPREAD_SAMPLES && estimate - drift > STEP) {
      drift = estimate;
    }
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
