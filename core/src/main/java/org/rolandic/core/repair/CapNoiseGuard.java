package org.rolandic.core.repair;

import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SlidingPower;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.Band;

/**
 * Notices noise that is spread over many electrodes, as from the jaw. It watches two sums, each
 * against its median of the last 20 s: the cap's misfit, and the power between 32 and 44 Hz, where
 * muscles are loud and rhythms are not. A small rise in misfit may be a rhythm's, so it counts only
 * if that power rises too. The means over the decoder's window say how far a decision is spoilt.
 *
 * <p>Those means come too late for the first decisions of a clench, and let go before its last. So
 * while the {@link ClenchDetector} reports one, running means of 0.1 s are judged too, more
 * strictly. Even those need a moment, during which a strong clench is presumed to spoil decisions.
 */
final class CapNoiseGuard {
  private static final double MISFIT_RISE = 7;

  /** From this rise in the muscle band on, the product of both rises is judged. */
  private static final double MUSCLE_RISE = 1.4;

  private static final double JOINT_RISE = 6;

  /** A misfit never counts unless it is this many times what the calibration reached at times. */
  private static final double PEAK_MARGIN = 1.75;

  private static final double ONE_SIDED_RATIO = 3.5;

  /**
   * Some people tense one side so often that stopping each time would cost over 5 % of decisions.
   */
  private static final double ONE_SIDED_WEIGHT = 0.25;

  private static final double ONSET_SECONDS = 0.1;

  /** In a clench the muscles are known to be tense, so the misfit counts this many times. */
  private static final double BRIEF_CLENCH_WEIGHT = 2;

  private static final double LASTING_CLENCH_WEIGHT = 3;

  /** A shorter one may put too little into a window to spoil it; the window's means decide. */
  private static final double BRIEF_CLENCH_SECONDS = 0.35;

  /** The stages' filters ring on for this long. */
  private static final double SETTLING_SECONDS = 0.25;

  /**
   * Among fewer electrodes a rhythm that swells under one of them is a misfit too. So only a clear
   * rise in the muscle band counts.
   */
  private static final int FEWEST_ELECTRODES = 8;

  private static final double CLEAR_MUSCLE_RISE = 3;

  /** A signal that was low-passed has next to nothing in the muscle band, which must not count. */
  private static final double LEAST_MUSCLE_SHARE = 0.1;

  static final int BASELINE_BLOCKS = 40;
  private static final int MISFIT = 0;
  private static final int MUSCLE = 1;

  private final CapLayout layout;
  private final ExpectedSignal expected;
  private final MisfitMeter meter;
  private final ClenchDetector clench;
  private final double rate;
  private final SosFilter muscleBand;
  private final double[] filtered;
  private final double[] electrodePower;
  private final double powerSmoothing;
  private final double[] amplitudes = new double[2];
  private final SlidingPower window;
  private final RecentValues misfits = new RecentValues(BASELINE_BLOCKS);
  private final RecentValues musclePowers = new RecentValues(BASELINE_BLOCKS);
  private final int windowSamples;
  private final int settlingSamples;
  private final double onsetSmoothing;
  private double onsetMisfit;
  private double onsetMuscle;
  private int noisyFor;
  private int clenchInWindowFor;
  private int filled;
  private double baseline = 1;
  private double muscleBaseline = Double.POSITIVE_INFINITY;

  CapNoiseGuard(
      CapLayout layout,
      ExpectedSignal expected,
      MisfitMeter meter,
      ClenchDetector clench,
      double rate,
      int windowSamples) {
    this.expected = expected;
    this.meter = meter;
    this.clench = clench;
    this.rate = rate;
    settlingSamples = (int) Math.max(1, SETTLING_SECONDS * rate);
    onsetSmoothing = MonitoredBand.smoothing(ONSET_SECONDS, rate);
    this.layout = layout;
    this.windowSamples = windowSamples;
    double high = Math.min(44, 0.45 * rate);
    muscleBand =
        new SosFilter(Butterworth.bandPass(new Band(high * 32 / 44, high), rate), layout.size());
    filtered = new double[layout.size()];
    electrodePower = new double[layout.size()];
    powerSmoothing = MonitoredBand.smoothing(MonitoredBand.POWER_SECONDS, rate);
    window = new SlidingPower(2, windowSamples);
  }

  /**
   * Takes one sample.
   *
   * @param misfit the cap's, in this sample
   * @param steps each electrode's change since the last sample
   */
  void accept(double misfit, double[] steps, boolean[] inUse) {
    System.arraycopy(steps, 0, filtered, 0, filtered.length);
    muscleBand.apply(filtered);
    double sum = 0;
    double squares = 0;
    for (int c = 0; c < filtered.length; c++) {
      double square = filtered[c] * filtered[c];
      electrodePower[c] += powerSmoothing * (square - electrodePower[c]);
      sum += inUse[c] ? layout.reliance(c) * filtered[c] : 0;
      squares += inUse[c] ? layout.reliance(c) * square : 0;
    }
    // What all electrodes share, the spatial filters mostly cancel.
    double muscle = Math.max(0, squares - sum * sum);
    amplitudes[MISFIT] = Math.sqrt(misfit);
    amplitudes[MUSCLE] = Math.sqrt(muscle);
    window.add(amplitudes);
    onsetMisfit += onsetSmoothing * (misfit - onsetMisfit);
    onsetMuscle += onsetSmoothing * (muscle - onsetMuscle);
    filled = Math.min(windowSamples, filled + 1);
    boolean judged = misfits.size() > 0 && expected.isSettled() && !expected.isFormat1();
    noisyFor = Math.max(noisyFor - 1, judged ? spoiltSamples() : 0);
  }

  void endBlock() {
    if (filled == windowSamples) {
      misfits.add(window.power(MISFIT));
      musclePowers.add(window.power(MUSCLE));
      baseline = expected.baselineFor(misfits.median());
      muscleBaseline = Math.max(musclePowers.median(), LEAST_MUSCLE_SHARE * meter.noisePower());
    }
  }

  /**
   * Whether the electrode is clearly louder in the muscle band than most, as no rhythm makes it.
   */
  boolean hasBroadNoise(int electrode) {
    double power = electrodePower[electrode] / CLEAR_MUSCLE_RISE;
    int quieter = 0;
    for (double other : electrodePower) {
      quieter += other < power ? 1 : 0;
    }
    return 2 * quieter >= electrodePower.length && power > meter.noisePower();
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
    clenchInWindowFor = 0;
  }

  /** For how many samples from now on the noise up to this sample spoils decisions. */
  private int spoiltSamples() {
    boolean lasting = clench.samples() > BRIEF_CLENCH_SECONDS * rate;
    double weight = lasting ? LASTING_CLENCH_WEIGHT : BRIEF_CLENCH_WEIGHT;
    boolean clenched = clench.samples() > 0 && exceeds(weight * onsetMisfit, onsetMuscle);
    clenchInWindowFor = clenched ? windowSamples : Math.max(0, clenchInWindowFor - 1);
    double misfit = window.power(MISFIT);
    double muscle = window.power(MUSCLE);
    boolean windowSpoilt = exceeds(misfit, muscle);
    boolean beginning = clench.isStrong() && clench.samples() < ONSET_SECONDS * rate;
    if (!(clenched || windowSpoilt || beginning)) {
      return 0;
    }
    if (isOneSided()) {
      boolean severe = clenchInWindowFor > 0 && exceeds(ONE_SIDED_WEIGHT * misfit, muscle);
      return severe ? settlingSamples : 0;
    }
    if (clenched && lasting) {
      return windowSamples + settlingSamples;
    }
    if (windowSpoilt) {
      return settlingSamples;
    }
    // After a brief clench the window's means need only a moment to catch up.
    return clenched ? settlingSamples / 2 : 1;
  }

  /**
   * Noise that is much louder on one side mostly comes from a few electrodes, which are left out
   * instead.
   */
  private boolean isOneSided() {
    double left = sidePower(-1);
    double right = sidePower(1);
    return Math.max(left, right) > ONE_SIDED_RATIO * Math.min(left, right);
  }

  /** The mean muscle-band power of one side, weighted toward the ear; NaN without electrodes. */
  private double sidePower(int side) {
    double sum = 0;
    double weights = 0;
    for (int c = 0; c < electrodePower.length; c++) {
      double outward = Math.max(0, side * layout.laterality(c));
      sum += outward * outward * electrodePower[c];
      weights += outward * outward;
    }
    return sum / weights;
  }

  private boolean exceeds(double misfit, double muscle) {
    if (misfit <= PEAK_MARGIN * meter.capPeak()) {
      return false;
    }
    double misfitRise = misfit / baseline / expected.tolerance();
    double muscleRise = muscle / muscleBaseline;
    if (layout.size() < FEWEST_ELECTRODES && muscleRise < CLEAR_MUSCLE_RISE) {
      return false;
    }
    return misfitRise > MISFIT_RISE
        || (Math.min(misfitRise, muscleRise) > MUSCLE_RISE && misfitRise * muscleRise > JOINT_RISE);
  }
}
