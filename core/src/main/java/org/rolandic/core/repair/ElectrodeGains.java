package org.rolandic.core.repair;

import java.util.Arrays;

/**
 * A gain for each electrode, for amplitudes that have changed unevenly. With P the inverse of the
 * calibration's covariance, the likeliest gains make the mean of x_c (P x)_c equal on all
 * electrodes; each block takes a shrinking Newton step towards that. They stay 1 unless the common
 * gain has had to be measured and most electrodes misfit, or their levels differ, all the same.
 */
final class ElectrodeGains {
  private static final double STARTING_MISFIT = 2;
  private static final double STARTING_SPREAD = Math.log(1.16);
  private static final int SPREAD_BLOCKS = 20;
  private static final int STARTING_BLOCKS = 3;

  /**
   * Newton steps are slow to mend errors that neighbours share, so amplitudes are matched first.
   */
  private static final int LEVELLING_BLOCKS = 8;

  private static final double LARGEST_STEP = 0.5;
  private static final double SMALLEST_STEP = 0.02;

  /** The step halves after so many blocks. */
  private static final double HALVING_BLOCKS = 20;

  private static final double LARGEST_RATIO = 2.5;

  private final ExpectedSignal expected;
  private final double[] gains;
  private final double[] power;
  private final double[] product;
  private final double[] meanLevels;
  private int unevenBlocks;
  private int steps;

  ElectrodeGains(ExpectedSignal expected, int electrodes) {
    this.expected = expected;
    gains = new double[electrodes];
    power = new double[electrodes];
    product = new double[electrodes];
    meanLevels = new double[electrodes];
    reset();
  }

  double gain(int electrode) {
    return gains[electrode];
  }

  boolean isActive() {
    return unevenBlocks >= STARTING_BLOCKS;
  }

  /** Takes one band-passed sample, with the gains applied, and its predictions. */
  void accept(double[] sample, double[] predictions) {
    for (int c = 0; c < gains.length; c++) {
      power[c] += sample[c] * sample[c];
      product[c] += sample[c] * (sample[c] - predictions[c]);
    }
  }

  /** Ends a block in which the common gain was a measured one. */
  void endBlock(double medianMisfit, AmplitudeGuard amplitudes) {
    if (!isActive()) {
      boolean uneven = levelSpread(amplitudes) > STARTING_SPREAD;
      unevenBlocks = uneven || medianMisfit > STARTING_MISFIT ? unevenBlocks + 1 : 0;
      clearBlock();
      return;
    }
    ElectrodeRegression regression = expected.regression();
    double meanProduct = 0;
    double meanLevel = 0;
    int usable = 0;
    for (int c = 0; c < gains.length; c++) {
      if (isUsable(c, amplitudes)) {
        meanProduct += product[c] / regression.residualVariance(c);
        meanLevel += level(c);
        usable++;
      }
    }
    for (int c = 0; meanProduct > 0 && c < gains.length; c++) {
      if (isUsable(c, amplitudes)) {
        double equal = meanProduct / usable * regression.residualVariance(c);
        double step = Math.max(SMALLEST_STEP, LARGEST_STEP / (1 + steps / HALVING_BLOCKS));
        double change =
            steps < LEVELLING_BLOCKS
                ? (meanLevel / usable - level(c)) / (steps + 1)
                : step * (equal - product[c]) / (power[c] + equal);
        gains[c] =
            Math.max(1 / LARGEST_RATIO, Math.min(LARGEST_RATIO, gains[c] * Math.exp(change)));
      }
    }
    steps++;
    clearBlock();
  }

  void reset() {
    Arrays.fill(gains, 1);
    Arrays.fill(meanLevels, 0);
    clearBlock();
    unevenBlocks = 0;
    steps = 0;
  }

  private void clearBlock() {
    Arrays.fill(power, 0);
    Arrays.fill(product, 0);
  }

  /** The mean absolute deviation of the electrodes' running levels, which it updates. */
  private double levelSpread(AmplitudeGuard amplitudes) {
    double mean = 0;
    int usable = 0;
    for (int c = 0; c < gains.length; c++) {
      mean += isUsable(c, amplitudes) ? level(c) : 0;
      usable += isUsable(c, amplitudes) ? 1 : 0;
    }
    double spread = 0;
    for (int c = 0; c < gains.length; c++) {
      double deviation =
          isUsable(c, amplitudes) && expected.regression().uses(c) ? level(c) - mean / usable : 0;
      meanLevels[c] += (deviation - meanLevels[c]) / SPREAD_BLOCKS;
      spread += Math.abs(meanLevels[c]) / gains.length;
    }
    return spread;
  }

  private boolean isUsable(int electrode, AmplitudeGuard amplitudes) {
    return power[electrode] > 0
        && !amplitudes.isFlat(electrode)
        && !amplitudes.isTooLarge(electrode);
  }

  /** The logarithm of the block's amplitude against the calibration's, but for a constant. */
  private double level(int electrode) {
    return Math.log(power[electrode] / expected.covariance(electrode, electrode)) / 2;
  }
}
