package org.rolandic.core.repair;

import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SlidingPower;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.Band;

/**
 * Notices noise that is spread over many electrodes, as from the jaw. It watches two sums, each
 * against its median of the last 20 s: the cap's misfit, and the power between 32 and 44 Hz, where
 * muscles are loud and rhythms are not. A small rise in misfit may be a rhythm's, so it counts only
 * if that power rises too. The means over the decoder's window say how far a decision is spoilt,
 * and running means of 0.1 s catch an onset sooner.
 */
final class CapNoiseGuard {
  private static final double MISFIT_RISE = 5;

  /** From this rise in the muscle band on, the product of both rises is judged. */
  private static final double MUSCLE_RISE = 1.4;

  private static final double JOINT_RISE = 4;
  private static final double ORDINARY_MARGIN = 1.25;
  private static final double ONSET_SECONDS = 0.1;

  /** A running mean varies more than a window's, so each of its rises is divided by this. */
  private static final double ONSET_ALLOWANCE = 2.5;

  /** The stages' filters ring on for this long. */
  private static final double SETTLING_SECONDS = 0.25;

  /** Beyond this a lasting misfit is no noisier day: the electrodes have no EEG in common. */
  private static final double HIGHEST_BASELINE = 6;

  private static final int BASELINE_BLOCKS = 40;
  private static final int MISFIT = 0;
  private static final int MUSCLE = 1;

  private final CapLayout layout;
  private final SosFilter muscleBand;
  private final double[] filtered;
  private final double[] amplitudes = new double[2];
  private final SlidingPower window;
  private final RecentValues misfits = new RecentValues(BASELINE_BLOCKS);
  private final RecentValues musclePowers = new RecentValues(BASELINE_BLOCKS);
  private final int windowSamples;
  private final int settlingSamples;
  private final double onsetSmoothing;
  private final double tolerance;
  private double onsetMisfit;
  private double onsetMuscle;
  private int noisyFor;
  private int filled;
  private double baseline = 1;
  private double muscleBaseline = Double.POSITIVE_INFINITY;

  CapNoiseGuard(CapLayout layout, double rate, int windowSamples, double tolerance) {
    this.tolerance = tolerance;
    settlingSamples = (int) Math.max(1, SETTLING_SECONDS * rate);
    onsetSmoothing = MonitoredBand.smoothing(ONSET_SECONDS, rate);
    this.layout = layout;
    this.windowSamples = windowSamples;
    double high = Math.min(44, 0.45 * rate);
    muscleBand =
        new SosFilter(Butterworth.bandPass(new Band(high * 32 / 44, high), rate), layout.size());
    filtered = new double[layout.size()];
    window = new SlidingPower(2, windowSamples);
  }

  /**
   * Takes one sample.
   *
   * @param misfit the cap's, in this sample
   * @param ordinary the misfit that the calibration reached now and then; a little more never
   *     counts
   * @param steps each electrode's change since the last sample
   */
  void accept(double misfit, double ordinary, double[] steps, boolean[] inUse) {
    for (int c = 0; c < filtered.length; c++) {
      filtered[c] = inUse[c] ? steps[c] : 0;
    }
    muscleBand.apply(filtered);
    double sum = 0;
    double squares = 0;
    for (int c = 0; c < filtered.length; c++) {
      sum += layout.reliance(c) * filtered[c];
      squares += layout.reliance(c) * filtered[c] * filtered[c];
    }
    // What all electrodes share, the spatial filters mostly cancel.
    double muscle = Math.max(0, squares - sum * sum);
    amplitudes[MISFIT] = Math.sqrt(misfit);
    amplitudes[MUSCLE] = Math.sqrt(muscle);
    window.add(amplitudes);
    onsetMisfit += onsetSmoothing * (misfit - onsetMisfit);
    onsetMuscle += onsetSmoothing * (muscle - onsetMuscle);
    filled = Math.min(windowSamples, filled + 1);
    boolean noisy =
        filled == windowSamples
            && (exceeds(window.power(MISFIT), window.power(MUSCLE), ordinary)
                || exceeds(onsetMisfit / ONSET_ALLOWANCE, onsetMuscle / ONSET_ALLOWANCE, ordinary));
    noisyFor = noisy ? settlingSamples : Math.max(0, noisyFor - 1);
  }

  void endBlock() {
    if (filled == windowSamples) {
      misfits.add(window.power(MISFIT));
      musclePowers.add(window.power(MUSCLE));
      baseline = Math.max(1, Math.min(HIGHEST_BASELINE, misfits.median()));
      muscleBaseline = musclePowers.median();
    }
  }

  /** The cap's recent misfit, and at least the calibration's 1. */
  double baseline() {
    return baseline;
  }

  boolean isNoisy() {
    return noisyFor > 0;
  }

  void reset() {
    muscleBand.restart();
    misfits.clear();
    musclePowers.clear();
    filled = 0;
    baseline = 1;
    muscleBaseline = Double.POSITIVE_INFINITY;
    onsetMisfit = 0;
    onsetMuscle = 0;
    noisyFor = 0;
  }

  private boolean exceeds(double misfit, double muscle, double ordinary) {
    if (misfit <= ORDINARY_MARGIN * ordinary) {
      return false;
    }
    double misfitRise = misfit / baseline / tolerance;
    double muscleRise = muscle / muscleBaseline;
    return misfitRise > MISFIT_RISE
        || (Math.min(misfitRise, muscleRise) > MUSCLE_RISE && misfitRise * muscleRise > JOINT_RISE);
  }
}
