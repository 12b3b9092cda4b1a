package org.rolandic.core.repair;

import java.util.Arrays;

/** Judges each electrode by its own amplitude alone. */
final class AmplitudeGuard {
  /** How long a channel must stand still to count as flat. */
  private static final double STILL_SECONDS = 0.1;

  /** Steps under this share of the typical amplitude count as standing still. */
  private static final double STILL_STEP = 0.01;

  /** A channel that falls to this share of its typical power has lost contact. */
  private static final double FADED_POWER = 0.005;

  private static final double FADING_SECONDS = 0.05;

  private final ExpectedSignal expected;
  private final double smoothing;
  private final double fadingSmoothing;
  private final int longestStill;
  private final double[] typical;
  private final double[] highestPower;
  private final double[] power;
  private final double[] fadingPower;
  private final int[] stillFor;

  AmplitudeGuard(ExpectedSignal expected, int electrodes, double rate) {
    this.expected = expected;
    smoothing = MonitoredBand.smoothing(MonitoredBand.POWER_SECONDS, rate);
    fadingSmoothing = MonitoredBand.smoothing(FADING_SECONDS, rate);
    longestStill = (int) Math.max(4, STILL_SECONDS * rate);
    typical = new double[electrodes];
    highestPower = new double[electrodes];
    power = new double[electrodes];
    fadingPower = new double[electrodes];
    stillFor = new int[electrodes];
    expectationChanged();
    reset();
  }

  void expectationChanged() {
    for (int c = 0; c < typical.length; c++) {
      typical[c] = expected.typical(c);
      highestPower[c] = expected.limit(c) * expected.limit(c);
    }
  }

  /**
   * Takes one sample.
   *
   * @param filtered band-passed
   * @param reference what restores the calibration's reference when it is added to each
   * @param steps the change since the last sample, not filtered
   */
  void accept(double[] filtered, double reference, double[] steps) {
    for (int c = 0; c < power.length; c++) {
      double square = (filtered[c] + reference) * (filtered[c] + reference);
      // Left to decay from an electrode's pop, the power would stay over the limit for seconds.
      power[c] = Math.min(power[c], highestPower[c]);
      power[c] += smoothing * (square - power[c]);
      fadingPower[c] += fadingSmoothing * (square - fadingPower[c]);
      boolean moves = Math.abs(steps[c]) > STILL_STEP * typical[c];
      stillFor[c] = moves ? 0 : Math.min(longestStill, stillFor[c] + 1);
    }
  }

  boolean isStill(int electrode) {
    return stillFor[electrode] == longestStill;
  }

  boolean isFlat(int electrode) {
    return isStill(electrode)
        || fadingPower[electrode] < FADED_POWER * typical[electrode] * typical[electrode];
  }

  boolean isTooLarge(int electrode) {
    return power[electrode] > highestPower[electrode];
  }

  void reset() {
    for (int c = 0; c < power.length; c++) {
      power[c] = typical[c] * typical[c];
      fadingPower[c] = power[c];
    }
    Arrays.fill(stillFor, 0);
  }
}
