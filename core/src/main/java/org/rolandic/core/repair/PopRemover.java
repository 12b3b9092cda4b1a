package org.rolandic.core.repair;

import java.util.Arrays;

/**
 * Finds a pop in its first sample, as a step that the other electrodes do not share, and replaces
 * the electrode's steps by their predictions for a moment. The pop then rings in no filter, not
 * even in the guards' own, so the electrode can return soon.
 */
final class PopRemover {
  /** A pop is a step of 17 standard deviations. The spikes of a tense temple mostly stay below. */
  private static final double POP_RISE = 300;

  /** Taking out a larger one would round the signal away for good; it counts as an artifact. */
  private static final double MAX_POP_RISE = 1e12;

  /**
   * A pop is also this many times the others' median residual, which no change of gain makes it.
   */
  private static final double POP_RESIDUAL_RATIO = 7;

  /** Decimation spreads a pop over a few samples, and its decay is steepest at first. */
  private static final double BRIDGE_SECONDS = 0.1;

  private final ExpectedSignal expected;
  private final ElectrodeGains gains;
  private final MainsHum hum;
  private final RiseMeter meter;
  private final RecentValues acrossCap;
  private final int bridgeSamples;
  private final double[] excess;
  private final double[] predictions;
  private final double[] residuals;
  private final int[] remaining;
  private final double[] removed;

  PopRemover(
      ExpectedSignal expected, ElectrodeGains gains, MainsHum hum, int electrodes, double rate) {
    this.expected = expected;
    this.gains = gains;
    this.hum = hum;
    meter = new RiseMeter(electrodes, rate);
    acrossCap = new RecentValues(electrodes);
    bridgeSamples = (int) Math.ceil(BRIDGE_SECONDS * rate);
    excess = new double[electrodes];
    predictions = new double[electrodes + 1];
    residuals = new double[electrodes];
    remaining = new int[electrodes];
    removed = new double[electrodes];
  }

  /**
   * Takes each electrode's change since the last sample, with the electrodes' own gains.
   *
   * @return the electrode whose step looks like a pop; −1 if none
   */
  int find(double[] steps, boolean[] inUse) {
    double[] withoutHum = hum.accept(steps);
    ElectrodeRegression regression = expected.regression();
    regression.predict(withoutHum, predictions);
    int worst = -1;
    double highest = POP_RISE * (expected.isFormat1() ? expected.tolerance() : 1);
    for (int c = 0; c < residuals.length; c++) {
      excess[c] = withoutHum[c] - predictions[c];
      residuals[c] = excess[c] / Math.sqrt(regression.residualVariance(c));
      double rise = 0;
      if (inUse[c]) {
        rise = meter.rise(c, residuals[c]);
        meter.learn(c, residuals[c]);
      }
      if (rise > highest) {
        highest = rise;
        worst = c;
      }
    }
    return worst >= 0 && highest < MAX_POP_RISE && standsOut(worst) ? worst : -1;
  }

  /** What the others cannot predict of each of those steps, over its expected size. */
  double[] residuals() {
    return residuals;
  }

  /** Replaces that electrode's steps from this sample on. */
  void bridge(int electrode) {
    remaining[electrode] = bridgeSamples;
  }

  /** Takes the pops out of the same steps, and of their sample as it came. */
  void remove(double[] steps, double[] sample) {
    for (int c = 0; c < steps.length; c++) {
      if (remaining[c] > 0) {
        remaining[c]--;
        double pop = hum.discard(c, excess[c]);
        removed[c] += pop / gains.gain(c);
        steps[c] -= pop;
      }
      sample[c] -= removed[c];
    }
  }

  /** The next sample does not follow on from the last. */
  void restart() {
    Arrays.fill(remaining, 0);
    Arrays.fill(removed, 0);
  }

  /** Forgets how large the steps usually are. */
  void reset() {
    meter.reset();
  }

  /** A pop spoils the others' predictions too, so that part of their residuals does not count. */
  private boolean standsOut(int electrode) {
    double own = Math.abs(residuals[electrode]);
    acrossCap.clear();
    for (int c = 0; c < residuals.length; c++) {
      if (c != electrode) {
        double caused = own * Math.sqrt(expected.regression().sharedResidual(c, electrode));
        acrossCap.add(Math.abs(Math.abs(residuals[c]) - caused));
      }
    }
    return acrossCap.size() > 0 && own > POP_RESIDUAL_RATIO * acrossCap.median();
  }
}
