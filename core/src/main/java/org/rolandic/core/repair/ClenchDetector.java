package org.rolandic.core.repair;

import java.util.Arrays;

/**
 * Notices within a few samples that muscles have tensed on both sides of the head, as when the jaw
 * is clenched. It watches the second difference of what the other electrodes cannot predict of
 * each, which favours the highest frequencies and hardly holds the rhythms.
 */
final class ClenchDetector {
  /** A clench begins when the mean rise in power on each side of the head is above this. */
  private static final double ONSET_RISE = 4;

  private static final double END_RISE = 3.2;
  private static final double STRONG_RISE = 6.5;

  /** No electrode counts for more in those means, so one loud one makes no clench. */
  private static final double MAX_COUNTED_RISE = 12;

  private static final double SMOOTHING_SECONDS = 0.028;

  /** Once clenches outlast the pauses between them by this, they are learnt as the usual level. */
  private static final double LONGEST_SECONDS = 6;

  /** An electrode this near the midline, or without a position, counts for both sides. */
  private static final double MIDLINE = 0.01;

  /** The jaw's muscles lie at the temples, where an electrode has this weight plus 1. */
  private static final double MIDLINE_WEIGHT = 0.05;

  private final CapLayout layout;
  private final RiseMeter meter;
  private final double smoothing;
  private final double longestSamples;
  private final double[] weights;
  private final double[] previous;
  private final double[] rises;
  private double left;
  private double right;
  private long samples;
  private double tenseSamples;

  ClenchDetector(CapLayout layout, double rate) {
    this.layout = layout;
    meter = new RiseMeter(layout.size(), rate);
    smoothing = MonitoredBand.smoothing(SMOOTHING_SECONDS, rate);
    longestSamples = LONGEST_SECONDS * rate;
    weights = new double[layout.size()];
    Arrays.setAll(weights, c -> MIDLINE_WEIGHT + Math.pow(layout.laterality(c), 4));
    previous = new double[layout.size()];
    rises = new double[layout.size()];
  }

  /** Takes what the other electrodes cannot predict of each one's change since the last sample. */
  void accept(double[] residuals, boolean[] inUse) {
    tenseSamples = Math.max(0, Math.min(2 * longestSamples, tenseSamples + (samples > 0 ? 1 : -1)));
    boolean usual = samples == 0 || tenseSamples > longestSamples;
    for (int c = 0; c < rises.length; c++) {
      double difference = residuals[c] - previous[c];
      previous[c] = residuals[c];
      rises[c] = Math.min(MAX_COUNTED_RISE, meter.rise(c, difference));
      if (inUse[c] && usual) {
        meter.learn(c, difference);
      }
    }
    left += smoothing * (meanRise(-1, inUse) - left);
    right += smoothing * (meanRise(1, inUse) - right);
    samples = Math.min(left, right) > (samples > 0 ? END_RISE : ONSET_RISE) ? samples + 1 : 0;
  }

  /** For how many samples the present clench has lasted; 0 if there is none. */
  long samples() {
    return samples;
  }

  boolean isStrong() {
    return Math.min(left, right) > STRONG_RISE;
  }

  void reset() {
    meter.reset();
    Arrays.fill(previous, 0);
    left = 0;
    right = 0;
    samples = 0;
    tenseSamples = 0;
  }

  private double meanRise(int side, boolean[] inUse) {
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (int c = 0; c < rises.length; c++) {
      if (inUse[c] && side * layout.laterality(c) > -MIDLINE) {
        sum += weights[c] * rises[c];
        total += weights[c];
      }
    }
    return sum / total;
  }
}
