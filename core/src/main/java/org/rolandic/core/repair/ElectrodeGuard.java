package org.rolandic.core.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;

/**
 * Decides, sample by sample, which electrodes are in use and whether the signal is clean. An
 * electrode is left out as soon as it fails; the samples before that have reached the filters, so
 * all but a mild failure also spoil one window. A pop is caught in its first sample, and spoils
 * none.
 */
final class ElectrodeGuard {
  /** How long the stages' filters ring after a fault. */
  private static final double SETTLING_SECONDS = 0.25;

  /**
   * An electrode whose loss would end control must misfit this much more, if a rhythm could be the
   * cause.
   */
  private static final double ESSENTIAL_SEVERITY = 2.5;

  /**
   * What came before an electrode was left out rings on in the filters for this long. If its effect
   * stays under the limit meanwhile, too little has leaked to spoil the window.
   */
  private static final double LEAK_SECONDS = 0.1;

  private static final double LEAK_EFFECT = 3.5;

  private final CapLayout layout;
  private final ExpectedSignal expected;
  private final ElectrodeStates states;
  private final AmplitudeGuard amplitudes;
  private final MisfitMeter misfits;
  private final ClenchDetector clench;
  private final PopRemover pops;
  private final ReferenceDetector reference;
  private final CapNoiseGuard capNoise;
  private final ElectrodeGains gains;
  private final int electrodes;
  private final int holdSamples;
  private final boolean[] missing;
  private final boolean[] inUse;
  private final double[] predictions;
  private final double[] repaired;
  private long now;
  private long cleanFrom;
  private boolean tooMuchLost;
  private boolean pending;
  private int popped = -1;

  ElectrodeGuard(CapLayout layout, ExpectedSignal expected, MainsHum hum, double rate, int window) {
    this.layout = layout;
    this.expected = expected;
    electrodes = layout.size();
    states = new ElectrodeStates(layout, rate);
    amplitudes = new AmplitudeGuard(expected, electrodes, rate);
    misfits = new MisfitMeter(expected, layout, rate);
    clench = new ClenchDetector(layout, rate);
    reference = new ReferenceDetector(expected, electrodes);
    capNoise = new CapNoiseGuard(layout, expected, misfits, clench, rate, window);
    gains = new ElectrodeGains(expected, electrodes);
    pops = new PopRemover(expected, gains, hum, electrodes, rate);
    holdSamples = window + (int) (SETTLING_SECONDS * rate);
    missing = new boolean[electrodes];
    inUse = new boolean[electrodes + 1];
    Arrays.fill(inUse, true);
    predictions = new double[electrodes + 1];
    repaired = new double[electrodes];
  }

  /** The source has changed, and lacks those electrodes. */
  void connect(boolean[] absent) {
    System.arraycopy(absent, 0, missing, 0, electrodes);
    reference.forgetSigns();
    reset();
    for (boolean more = true; more; ) {
      more = expected.regression().stepTowards(inUse);
    }
    misfits.regressionChanged();
    pending = false;
  }

  /** Forgets every finding on the electrodes, because the signal's scale has changed. */
  void reset() {
    forgetFindings();
    cleanFrom = now;
  }

  private void forgetFindings() {
    amplitudes.reset();
    misfits.reset();
    pops.reset();
    clench.reset();
    capNoise.reset();
    gains.reset();
    for (int c = 0; c < electrodes; c++) {
      states.acquit(c);
      if (missing[c] && c != reference.electrode()) {
        states.leaveOut(c, ElectrodeFault.MISSING);
      }
    }
    statesChanged();
  }

  /** The next sample does not follow on from the last. */
  void restart() {
    pops.restart();
  }

  /** Takes a sample before it is band-passed, and corrects it as {@link PopRemover#remove} does. */
  void removePops(double[] steps, double[] sample) {
    int suspect = pops.find(steps, inUse);
    popped = clench.samples() == 0 ? suspect : -1;
    if (popped >= 0) {
      pops.bridge(popped);
    } else {
      // A pop would spoil the predictions of all the others.
      clench.accept(pops.residuals(), inUse);
    }
    pops.remove(steps, sample);
  }

  /**
   * Takes the same sample, in the calibration's scale.
   *
   * @param filtered band-passed, [electrodes + 1], ending in 0
   * @param steps the change since the last sample, not filtered
   */
  void accept(double[] filtered, double[] steps, boolean[] notANumber) {
    now++;
    states.tick();
    expected.regression().predict(filtered, predictions);
    amplitudes.accept(filtered, inUse[electrodes] ? 0 : predictions[electrodes], steps);
    capNoise.accept(misfits.accept(filtered, predictions, inUse), steps, inUse);
    if (expected.hasCovariance()) {
      reference.accept(filtered, predictions, inUse);
      gains.accept(filtered, predictions);
    }
    if (popped >= 0) {
      leaveOut(popped, ElectrodeFault.MISFIT);
    }
    judgeElectrodes(notANumber);
    if (pending) {
      // One sweep a sample bounds the cost of a sample, however many electrodes fail at once.
      pending = expected.regression().stepTowards(inUse);
      misfits.regressionChanged();
    }
    if (tooMuchLost) {
      spoilWindow();
    }
    if (isClean() && !pending) {
      learn(filtered);
    }
  }

  /** Ends a block; {@code gainMeasured} if the common gain is no change of unit. */
  void endBlock(boolean gainMeasured) {
    capNoise.endBlock();
    misfits.endBlock();
    if (gainMeasured && expected.hasCovariance() && !reference.hasChanged()) {
      gains.endBlock(misfits.typicalMisfit(), amplitudes);
    } else {
      gains.reset();
    }
    int before = reference.electrode();
    if (expected.hasCovariance() && reference.endBlock(amplitudes, !pending)) {
      inUse[electrodes] = !reference.hasChanged();
      if (before >= 0 || reference.electrode() >= 0) {
        states.forget(Math.max(before, reference.electrode()));
      }
      forgetFindings();
    }
  }

  /** Whether no fault has reached the window. */
  boolean isClean() {
    return now >= cleanFrom && !capNoise.isNoisy();
  }

  boolean isTooMuchLost() {
    return tooMuchLost;
  }

  MisfitMeter misfits() {
    return misfits;
  }

  ElectrodeStates states() {
    return states;
  }

  ElectrodeGains gains() {
    return gains;
  }

  ReferenceDetector reference() {
    return reference;
  }

  List<String> problems() {
    if (isClean()) {
      return List.of();
    }
    List<String> sentences = new ArrayList<>(states.problems(holdSamples, tooMuchLost));
    boolean[] leftOut = states.leftOut().clone();
    layout
        .whyTooMuchIsLost(leftOut)
        .ifPresent(why -> sentences.add("Too much is lost: " + why + "."));
    List<String> unknown =
        IntStream.range(0, electrodes)
            .filter(c -> leftOut[c] && !expected.canEstimate(c))
            .mapToObj(layout::label)
            .toList();
    if (!unknown.isEmpty()) {
      sentences.add(
          "Neither a position nor earlier signal tells how to estimate "
              + Text.list(unknown)
              + "; mend the contact, or calibrate again.");
    }
    if (capNoise.isNoisy()) {
      sentences.add("Noise on many electrodes: tense muscles, movement, or a loose cap.");
    }
    return sentences;
  }

  private void judgeElectrodes(boolean[] notANumber) {
    int worst = -1;
    for (int c = 0; c < electrodes; c++) {
      ElectrodeFault fault = ownFault(c, notANumber[c]);
      if (!inUse[c]) {
        reviewLeftOut(c, fault);
      } else if (fault != null && fault != ElectrodeFault.ARTIFACT) {
        leaveOut(c, fault);
      } else if ((fault != null || misfits.exceeds(c, 1))
          && (worst < 0 || misfits.misfit(c) > misfits.misfit(worst))) {
        worst = c;
      }
    }
    // A bad electrode makes its neighbours misfit too, so only the worst is blamed.
    if (worst >= 0 && amplitudes.isTooLarge(worst)) {
      leaveOut(worst, ElectrodeFault.ARTIFACT);
    } else if (worst >= 0 && !pending && expected.isSettled() && misfitsAlone(worst)) {
      leaveOut(worst, ElectrodeFault.MISFIT);
    }
  }

  private void reviewLeftOut(int electrode, @Nullable ElectrodeFault fault) {
    boolean leaking = states.secondsSinceChange(electrode) < LEAK_SECONDS;
    if (leaking && misfits.effect(electrode) > LEAK_EFFECT) {
      spoilWindow();
    }
    boolean fits = !leaking && misfits.fitsAgain(electrode, severity(electrode, tooMuchLost));
    if (states.review(
        electrode, fault == null && !fits ? ElectrodeFault.MISFIT : fault, tooMuchLost)) {
      states.takeBack(electrode);
      misfits.takenBack(electrode);
      statesChanged();
    }
  }

  private @Nullable ElectrodeFault ownFault(int electrode, boolean notANumber) {
    if (electrode == reference.electrode()) {
      return null;
    }
    if (missing[electrode]) {
      return ElectrodeFault.MISSING;
    }
    if (notANumber) {
      return ElectrodeFault.NOT_A_NUMBER;
    }
    if (amplitudes.isFlat(electrode)) {
      return ElectrodeFault.FLAT;
    }
    return amplitudes.isTooLarge(electrode) ? ElectrodeFault.ARTIFACT : null;
  }

  private boolean misfitsAlone(int electrode) {
    boolean[] leftOut = states.leftOut();
    leftOut[electrode] = true;
    boolean essential = layout.isTooMuchLost(leftOut) || !expected.canEstimate(electrode);
    leftOut[electrode] = false;
    return misfits.exceeds(electrode, severity(electrode, essential))
        && misfits.standsOut(electrode, !capNoise.hasBroadNoise(electrode));
  }

  private double severity(int electrode, boolean essential) {
    return essential && !capNoise.hasBroadNoise(electrode) ? ESSENTIAL_SEVERITY : 1;
  }

  private void leaveOut(int electrode, ElectrodeFault fault) {
    states.leaveOut(electrode, fault);
    misfits.discardMisfitsExcept(electrode);
    statesChanged();
    if (fault != ElectrodeFault.MISFIT) {
      spoilWindow();
    }
  }

  private void statesChanged() {
    boolean[] leftOut = states.leftOut();
    tooMuchLost = layout.isTooMuchLost(leftOut);
    for (int c = 0; c < electrodes; c++) {
      inUse[c] = !leftOut[c];
      tooMuchLost |= leftOut[c] && !expected.canEstimate(c);
    }
    pending = true;
  }

  private void spoilWindow() {
    cleanFrom = now + holdSamples;
  }

  private void learn(double[] filtered) {
    if (!expected.hasCovariance()) {
      for (int c = 0; c < electrodes; c++) {
        repaired[c] = inUse[c] ? filtered[c] : predictions[c];
      }
      if (expected.learn(repaired, inUse)) {
        misfits.regressionChanged();
        amplitudes.expectationChanged();
      }
    }
  }
}
