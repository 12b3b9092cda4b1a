package org.rolandic.core.repair;

import java.util.Arrays;

/**
 * Measures how badly each electrode fits the others. Its misfit is the running power of what they
 * cannot predict of it, over the expected power: 1 on average in calibration. Its share is the part
 * of the electrode noise in the spatial filters' outputs that it causes. So the cap's misfit, the
 * sum of share × misfit, is the factor by which that noise has risen, and a tense temple that the
 * model hardly reads counts for little. Misfits are judged against the cap's recent level, as no
 * two days are equally noisy.
 */
final class MisfitMeter {
  private static final double LASTING_SECONDS = 2;

  /** An electrode is bad above this misfit, if share × misfit is above its own limit as well. */
  private static final double BRIEF_MISFIT = 25;

  private static final double BRIEF_EFFECT = 2;
  private static final double LASTING_MISFIT = 9;
  private static final double LASTING_EFFECT = 0.5;

  /**
   * A learnt covariance would accept an electrode that was noisy from the start. So one whose power
   * is above expectation, by this ratio more than the median electrode's, is held to a residual.
   */
  private static final double LEARNT_POWER_RATIO = 1.5;

  /** That residual, as a multiple of the share that the median electrode leaves unexplained. */
  private static final double LEARNT_RESIDUAL_RATIO = 2;

  /** Nor is it bad under these multiples of the peak that its calibration showed. */
  private static final double BRIEF_PEAK_RATIO = 5;

  private static final double LASTING_PEAK_RATIO = 3;

  /** Brief misfits scatter, so on clean signal an eighth of them lie below about this. */
  private static final double CLEAN_LOW_OCTILE = 0.65;

  private final ExpectedSignal expected;
  private final CapLayout layout;
  private final double briefSmoothing;
  private final double lastingSmoothing;
  private final double[] inverseVariance;
  private final double[] share;
  private final double[] brief;
  private final double[] lasting;
  private final double[] briefLimit;
  private final double[] lastingLimit;
  private final RecentValues acrossCap;
  private final RecentValues typicalMisfits = new RecentValues(CapNoiseGuard.BASELINE_BLOCKS);
  private double capPeak;
  private double noisePower;
  private double baseline;

  MisfitMeter(ExpectedSignal expected, CapLayout layout, double rate) {
    this.expected = expected;
    this.layout = layout;
    briefSmoothing = MonitoredBand.smoothing(MonitoredBand.POWER_SECONDS, rate);
    lastingSmoothing = MonitoredBand.smoothing(LASTING_SECONDS, rate);
    inverseVariance = new double[layout.size()];
    share = new double[layout.size()];
    brief = new double[layout.size()];
    lasting = new double[layout.size()];
    briefLimit = new double[layout.size()];
    lastingLimit = new double[layout.size()];
    acrossCap = new RecentValues(layout.size());
    regressionChanged();
    reset();
  }

  void regressionChanged() {
    ElectrodeRegression regression = expected.regression();
    double mostUnexplained = Double.POSITIVE_INFINITY;
    double usualPower = Double.POSITIVE_INFINITY;
    if (!expected.hasCovariance()) {
      acrossCap.clear();
      for (int c = 0; c < share.length; c++) {
        acrossCap.add(regression.residualVariance(c) / expectedPower(c));
      }
      mostUnexplained = LEARNT_RESIDUAL_RATIO * acrossCap.median();
      acrossCap.clear();
      for (int c = 0; c < share.length; c++) {
        acrossCap.add(expected.covariance(c, c) / expectedPower(c));
      }
      usualPower = LEARNT_POWER_RATIO * acrossCap.median();
    }
    double total = Double.MIN_NORMAL;
    for (int c = 0; c < share.length; c++) {
      double variance = regression.residualVariance(c);
      if (expected.covariance(c, c) > usualPower * expectedPower(c)) {
        variance = Math.min(variance, mostUnexplained * expectedPower(c));
      }
      inverseVariance[c] = 1 / variance;
      share[c] = layout.reliance(c) * variance;
      total += share[c];
    }
    noisePower = total;
    capPeak = 0;
    for (int c = 0; c < share.length; c++) {
      share[c] /= total;
      capPeak += regression.uses(c) ? share[c] * expected.peakMisfit(c) : 0;
      double peak = expected.peakMisfit(c);
      briefLimit[c] =
          Math.max(Math.max(BRIEF_MISFIT, BRIEF_PEAK_RATIO * peak), BRIEF_EFFECT / share[c]);
      lastingLimit[c] =
          Math.max(Math.max(LASTING_MISFIT, LASTING_PEAK_RATIO * peak), LASTING_EFFECT / share[c]);
    }
  }

  /** Takes one band-passed sample and its predictions, and returns the cap's misfit in it. */
  double accept(double[] sample, double[] predictions, boolean[] inUse) {
    double whole = 0;
    for (int c = 0; c < brief.length; c++) {
      double residual = sample[c] - predictions[c];
      double misfit = residual * residual * inverseVariance[c];
      brief[c] += briefSmoothing * (misfit - brief[c]);
      lasting[c] += lastingSmoothing * (misfit - lasting[c]);
      whole += inUse[c] ? share[c] * misfit : 0;
    }
    return whole;
  }

  /** The median electrode's misfit, less what the worst one causes in it. */
  double typicalMisfit() {
    int worst = 0;
    for (int c = 1; c < brief.length; c++) {
      worst = brief[c] > brief[worst] ? c : worst;
    }
    return medianWithout(worst);
  }

  /** The misfit of the electrodes that fit best, which a few strong sources hardly reach. */
  double lowMisfit() {
    acrossCap.clear();
    for (double misfit : brief) {
      acrossCap.add(misfit);
    }
    return acrossCap.lowOctile() / CLEAN_LOW_OCTILE;
  }

  /** Ends a block, and updates the level against which misfits are judged. */
  void endBlock() {
    typicalMisfits.add(typicalMisfit());
    baseline = expected.tolerance() * expected.baselineFor(typicalMisfits.median());
  }

  double misfit(int electrode) {
    return brief[electrode];
  }

  /** The expected power of the electrode noise behind a spatial filter of length 1. */
  double noisePower() {
    return noisePower;
  }

  /** The cap's misfit that the person reached now and then in calibration, or 0. */
  double capPeak() {
    return capPeak;
  }

  /** Whether the electrode's brief or lasting misfit is more than that many times its limit. */
  boolean exceeds(int electrode, double severity) {
    return brief[electrode] > severity * baseline * briefLimit[electrode]
        || lasting[electrode] > severity * baseline * lastingLimit[electrode];
  }

  /** By how much its latest misfit has raised the electrode noise in the filters' outputs. */
  double effect(int electrode) {
    return share[electrode]
        * brief[electrode]
        / Math.max(baseline / expected.tolerance(), capPeak / 2);
  }

  /**
   * Whether it misfits alone. A rhythm that the calibration lacked makes several electrodes misfit,
   * so if {@code couldBeRhythm} it must stand out from all others, and else from the median one.
   */
  boolean standsOut(int electrode, boolean couldBeRhythm) {
    double median = medianWithout(electrode);
    double others = couldBeRhythm ? acrossCap.largest(acrossCap.size()) : median;
    return brief[electrode] > LASTING_MISFIT * others;
  }

  /** Whether an electrode that is left out would stay well under that severity if taken back. */
  boolean fitsAgain(int electrode, double severity) {
    double limit = severity * baseline * lastingLimit[electrode];
    // Left to decay from a large pop, the meter would keep the electrode out for seconds.
    brief[electrode] = Math.min(brief[electrode], 2 * limit);
    return brief[electrode] < 0.7 * limit;
  }

  /** A bad electrode spoils the predictions of all the others, so their misfits are void. */
  void discardMisfitsExcept(int electrode) {
    for (int c = 0; c < brief.length; c++) {
      if (c != electrode && expected.regression().uses(c)) {
        brief[c] = Math.min(brief[c], baseline);
        lasting[c] = Math.min(lasting[c], baseline);
      }
    }
  }

  void takenBack(int electrode) {
    lasting[electrode] = baseline;
  }

  void reset() {
    Arrays.fill(brief, 0);
    Arrays.fill(lasting, 0);
    typicalMisfits.clear();
    baseline = expected.tolerance();
  }

  /** The others' median misfit, less the part of each that this electrode's residual causes. */
  private double medianWithout(int electrode) {
    acrossCap.clear();
    for (int c = 0; c < brief.length; c++) {
      double caused = expected.regression().sharedResidual(c, electrode) * brief[electrode];
      if (c != electrode || brief.length == 1) {
        acrossCap.add(Math.max(0, brief[c] - caused));
      }
    }
    return acrossCap.median();
  }

  private double expectedPower(int electrode) {
    double amplitude =
        expected.hasAmplitudes()
            ? expected.typical(electrode)
            : Math.min(expected.typical(electrode), ExpectedSignal.NOMINAL_AMPLITUDE);
    return amplitude * amplitude;
  }
}
