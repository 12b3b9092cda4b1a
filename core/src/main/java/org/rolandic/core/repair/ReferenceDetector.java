package org.rolandic.core.repair;

import java.util.Arrays;

/**
 * Tells whether the signal has another reference than in calibration, from the median of each of
 * three signs over the last 5 s. None depends on the gain.
 *
 * <ol>
 *   <li>The electrodes share a signal that their differences do not predict.
 *   <li>Their mean has collapsed, as under an average reference or one in their midst.
 *   <li>An electrode stands still, and the others predict that it should: it is the reference.
 * </ol>
 */
final class ReferenceDetector {
  private static final int HISTORY_BLOCKS = 10;
  private static final int FEWEST_BLOCKS = 2;

  /** With fewer electrodes, only the third sign can be told from a change in the EEG. */
  private static final int FEWEST_ELECTRODES = 5;

  private static final double SHARED_RATIO = 5;
  private static final double COLLAPSED_RATIO = 0.2;

  private static final double SILENT_RATIO = 0.8;

  /** The third sign needs an electrode of which the others predict all but this share. */
  private static final double MOST_UNEXPLAINED = 0.35;

  private final ExpectedSignal expected;
  private final int electrodes;
  private final double meanVariance;
  private final double differenceVariance;
  private final double[] residualPower;
  private final RecentValues acrossCap;
  private final RecentValues shared = new RecentValues(HISTORY_BLOCKS);
  private final RecentValues collapsed = new RecentValues(HISTORY_BLOCKS);
  private final RecentValues silent = new RecentValues(HISTORY_BLOCKS);
  private double meanPower;
  private double differencePower;
  private int candidate = -1;
  private int electrode = -1;
  private boolean changed;

  ReferenceDetector(ExpectedSignal expected, int electrodes) {
    this.expected = expected;
    this.electrodes = electrodes;
    residualPower = new double[electrodes + 1];
    acrossCap = new RecentValues(electrodes);
    double all = 0;
    double own = 0;
    for (int i = 0; i < electrodes; i++) {
      own += expected.covariance(i, i) / electrodes;
      for (int j = 0; j < electrodes; j++) {
        all += expected.covariance(i, j) / electrodes / electrodes;
      }
    }
    meanVariance = all;
    differenceVariance = own - all;
  }

  /** Takes one band-passed sample and its predictions, [electrodes + 1]. */
  void accept(double[] sample, double[] predictions, boolean[] inUse) {
    double sum = 0;
    double squares = 0;
    for (int c = 0; c < electrodes; c++) {
      double value = inUse[c] ? sample[c] : predictions[c];
      sum += value;
      squares += value * value;
    }
    meanPower += sum * sum / electrodes / electrodes;
    differencePower += (squares - sum * sum / electrodes) / electrodes;
    for (int k = 0; k <= electrodes; k++) {
      residualPower[k] += (sample[k] - predictions[k]) * (sample[k] - predictions[k]);
    }
  }

  /**
   * Ends a block.
   *
   * @param usable whether the block's predictions can be relied on
   * @return whether the finding has changed
   */
  boolean endBlock(AmplitudeGuard amplitudes, boolean usable) {
    if (usable && differencePower > 0) {
      measure(amplitudes);
    }
    Arrays.fill(residualPower, 0);
    meanPower = 0;
    differencePower = 0;
    int before = electrode;
    boolean changedBefore = changed;
    electrode = showsSilentReference() ? candidate : -1;
    changed = electrode >= 0 || (electrodes >= FEWEST_ELECTRODES && showsAnotherReference());
    return changed != changedBefore || electrode != before;
  }

  boolean hasChanged() {
    return changed;
  }

  /** The electrode that is now the reference, and so rightly stands still; or −1. */
  int electrode() {
    return electrode;
  }

  /** The signal may be another one from now on. */
  void forgetSigns() {
    shared.clear();
    collapsed.clear();
    silent.clear();
  }

  private boolean showsSilentReference() {
    if (silent.size() < FEWEST_BLOCKS) {
      return false;
    }
    if (candidate == electrode) {
      return silent.median() < 1 / SILENT_RATIO;
    }
    // An electrode that falls still in mid-stream is far more often dead, so it has to show more.
    boolean fromTheStart = silent.size() + 1 >= shared.size() && shared.size() < HISTORY_BLOCKS;
    return fromTheStart
        ? silent.largest(FEWEST_BLOCKS) < SILENT_RATIO
        : silent.size() == HISTORY_BLOCKS && silent.median() < SILENT_RATIO;
  }

  private boolean showsAnotherReference() {
    if (shared.size() < FEWEST_BLOCKS) {
      return changed;
    }
    // Few blocks must show more, and a finding stands until its signs have halved.
    double margin = changed ? 0.5 : 1 + 2.0 / shared.size();
    return shared.median() > SHARED_RATIO * margin || collapsed.median() < COLLAPSED_RATIO / margin;
  }

  private void measure(AmplitudeGuard amplitudes) {
    acrossCap.clear();
    for (int c = 0; c < electrodes; c++) {
      if (!amplitudes.isStill(c)) {
        acrossCap.add(misfit(c));
      }
    }
    if (acrossCap.size() == 0) {
      return;
    }
    double level = acrossCap.median() + Double.MIN_NORMAL;
    shared.add(misfit(electrodes) / Math.max(level, differencePower / differenceVariance));
    collapsed.add(meanPower / meanVariance / Math.min(level, differencePower / differenceVariance));
    // A dead electrode's misfit would be 1 / unexplained, and the reference's is 1.
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < electrodes; c++) {
      double unexplained = expected.regression().residualVariance(c) / expected.covariance(c, c);
      double silence = misfit(c) / level * Math.sqrt(unexplained);
      if (amplitudes.isStill(c) && unexplained < MOST_UNEXPLAINED && silence < least) {
        least = silence;
        best = c;
      }
    }
    if (best != candidate && (best < 0 || electrode < 0 || !amplitudes.isStill(electrode))) {
      silent.clear();
      candidate = best;
    }
    if (best == candidate && best >= 0) {
      silent.add(least);
    }
  }

  private double misfit(int variable) {
    return residualPower[variable] / expected.regression().residualVariance(variable);
  }
}
