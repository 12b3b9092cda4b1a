package org.rolandic.core.repair;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;

/**
 * Turns working samples into what the model's electrodes would have given in calibration. It works
 * on the steps from sample to sample and sums them, so that neither a repair nor its end makes the
 * output jump by an amplifier's offset. Signal that needs nothing passes unchanged.
 *
 * <p>One thread feeds it. Others may ask for its sentences and labels, which can be a moment old.
 */
@API(status = INTERNAL)
public final class SignalRepair {
  /** Gain, reference and the cap's noise are reviewed after each block. */
  private static final double BLOCK_SECONDS = 0.5;

  /** A step under this share of the value is the rounding of a filter, and no movement. */
  private static final double ROUNDING = 1e-13;

  private final CapLayout layout;
  private final ExpectedSignal expected;
  private final GainEstimator gain;
  private final ElectrodeGuard guard;
  private final MainsHum hum;
  private final SosFilter bandPass;
  private final int blockSamples;
  private final double[] previous;
  private final double[] steps;
  private final double[] filtered;
  private final double[] output;
  private final boolean[] estimated;
  private int untilBlockEnd;
  private boolean continuous;
  private boolean rescaled;
  private boolean everReferenced;

  public SignalRepair(Model model, CapLayout layout) {
    this.layout = layout;
    double rate = model.workingRate();
    int n = layout.size();
    expected = new ExpectedSignal(model.electrodes(), layout, rate);
    gain = new GainEstimator(expected, n);
    hum = new MainsHum(n, rate);
    guard = new ElectrodeGuard(layout, expected, hum, rate, model.windowSamples());
    bandPass = MonitoredBand.bandPass(rate, n);
    blockSamples = (int) Math.max(1, Math.round(BLOCK_SECONDS * rate));
    untilBlockEnd = blockSamples;
    previous = new double[n];
    steps = new double[n];
    filtered = new double[n + 1];
    output = new double[n];
    estimated = new boolean[n];
  }

  /** The next sample comes from another source, which lacks those electrodes. */
  public void connect(boolean[] missing) {
    gain.forgetLevels();
    guard.connect(missing);
    restart();
  }

  /** The next sample does not follow on from the last. */
  public void restart() {
    bandPass.restart();
    hum.restart();
    guard.restart();
    continuous = false;
  }

  /**
   * Takes one working sample.
   *
   * @param sample [electrodes], all finite
   * @param notANumber which of them stand in for values that were not
   */
  public void accept(double[] sample, boolean[] notANumber) {
    ElectrodeGains gains = guard.gains();
    for (int c = 0; c < steps.length; c++) {
      double step = continuous ? sample[c] - previous[c] : 0;
      steps[c] = Math.abs(step) > ROUNDING * Math.abs(sample[c]) ? step * gains.gain(c) : 0;
      previous[c] = sample[c];
      filtered[c] = sample[c];
    }
    if (gain.isKnown()) {
      guard.removePops(steps, filtered);
    }
    bandPass.apply(filtered);
    for (int c = 0; gains.isActive() && c < steps.length; c++) {
      filtered[c] *= gains.gain(c);
    }
    gain.accept(filtered, steps);
    boolean blockEnds = --untilBlockEnd == 0;
    rescaled = blockEnds && gain.endBlock(guard.misfits());
    untilBlockEnd = blockEnds ? blockSamples : untilBlockEnd;
    if (rescaled) {
      guard.reset();
    }
    double factor = gain.gain();
    for (int c = 0; c < steps.length; c++) {
      steps[c] *= factor;
      filtered[c] *= factor;
    }
    if (gain.isKnown()) {
      guard.accept(filtered, steps, notANumber);
      if (blockEnds && !rescaled) {
        guard.endBlock(gain.isMeasured());
        everReferenced |= guard.reference().hasChanged();
      }
    }
    if (continuous && !rescaled) {
      addSteps();
    } else {
      for (int c = 0; c < output.length; c++) {
        output[c] = factor * sample[c];
      }
    }
    continuous = true;
  }

  /** The repaired sample, [electrodes]. The caller must not change it. */
  public double[] sample() {
    return output;
  }

  /** Whether the gain has jumped with this sample, so that filters behind it must restart. */
  public boolean rescaled() {
    return rescaled;
  }

  /** The log-power that the gain takes from a signal that may just have stronger rhythms. */
  public double mildAttenuation() {
    return gain.mildAttenuation();
  }

  /** Whether no fault has reached the window that ends with this sample. */
  public boolean isClean() {
    return gain.isKnown() && guard.isClean();
  }

  /** Why the signal is not clean, a sentence each. */
  public List<String> problems() {
    return gain.isSilent() && !gain.isKnown()
        ? List.of("Most electrodes are flat, saturated or send no numbers.")
        : guard.problems();
  }

  /** The labels of the electrodes that have been left out for more than a moment. */
  public List<String> electrodesLeftOut() {
    return guard.states().lastingLabels();
  }

  /** What is now done to the signal, a sentence each. */
  public List<String> adjustments() {
    List<String> sentences = new ArrayList<>();
    gain.adjustment().ifPresent(sentences::add);
    referenceAdjustment(guard.reference().hasChanged()).ifPresent(sentences::add);
    if (!guard.isTooMuchLost()) {
      sentences.addAll(guard.states().adjustments());
    }
    return sentences;
  }

  /** The same since the start; of the gain, only the last adjustment. */
  public List<String> adjustmentsSoFar() {
    List<String> sentences = new ArrayList<>();
    gain.lastAdjustment().ifPresent(sentences::add);
    referenceAdjustment(everReferenced).ifPresent(sentences::add);
    sentences.addAll(guard.states().adjustmentsSoFar());
    return sentences;
  }

  /** The model's electrodes, with the amplitudes and covariance that have been learnt. */
  public List<Electrode> electrodes() {
    return expected.electrodes(1 / gain.initialGain());
  }

  private Optional<String> referenceAdjustment(boolean changed) {
    int electrode = guard.reference().electrode();
    String now =
        electrode < 0 ? "is noisy or not the calibration's" : "is now " + layout.label(electrode);
    return changed
        ? Optional.of("The reference " + now + ", and the calibration's is restored by estimate.")
        : Optional.empty();
  }

  private void addSteps() {
    ElectrodeRegression regression = expected.regression();
    int reference = regression.reference();
    double common = regression.uses(reference) ? 0 : regression.estimate(reference, steps);
    for (int c = 0; c < output.length; c++) {
      if (estimated[c] == regression.uses(c)) {
        // Hum that stopped or started at its present value would leave that value as a step.
        estimated[c] = !estimated[c];
        output[c] += (estimated[c] ? -1 : 1) * gain.gain() * hum.excess(c, regression);
      }
      output[c] += common + (regression.uses(c) ? steps[c] : regression.estimate(c, steps));
    }
  }
}
