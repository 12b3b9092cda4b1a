package org.rolandic.core.repair;

import java.util.Arrays;

/**
 * Notices within a few samples that muscles have tensed all over the cap, as when the jaw is
 * clenched. It watches the second difference of what the other electrodes cannot predict of each,
 * which favours the highest frequencies and hardly holds the rhythms.
 */
final class ClenchDetector {
  /** A clench begins when the mean rise in power on each side of the head is above this. */
  private static final double ONSET_RISE = 4;

  private static final double END_RISE = 3.2;

  /** A jaw is tensed on both sides, so their mean rises lie within this ratio. */
  private static final double MAX_SIDE_RATIO = 1.5;

  /** No electrode counts for more in those means, so a few loud ones make no clench. */
  private static final double MAX_COUNTED_RISE = 12;

  private static final double SMOOTHING_SECONDS = 0.028;

  /** An electrode this near the midline, or without a position, counts for both sides. */
  private static final double MIDLINE = 0.01;

  private final CapLayout layout;
  private final RiseMeter meter;
  private final double smoothing;
  private final double[] previous;
  private final double[] rises;
  private double left;
  private double right;
  private long samples;

  ClenchDetector(CapLayout layout, double rate) {
    this.layout = layout;
    meter = new RiseMeter(layout.size(), rate);
    smoothing = MonitoredBand.smoothing(SMOOTHING_SECONDS, rate);
    previous = new double[layout.size()];
    rises = new double[layout.size()];
  }

  /** Takes what the other electrodes cannot predict of each one's change since the last sample. */
  void accept(double[] residuals, boolean[] inUse) {
    for (int c = 0; c < rises.length; c++) {
      rises[c] =
          inUse[c] ? Math.min(MAX_COUNTED_RISE, meter.rise(c, residuals[c] - previous[c])) : 0;
      previous[c] = residuals[c];
    }
    left += smoothing * (meanRise(-1, inUse) - left);
    right += smoothing * (meanRise(1, inUse) - right);
    double lower = Math.min(left, right);
    boolean clench =
        samples > 0
            ? lower > END_RISE
            : lower > ONSET_RISE && Math.max(left, right) < MAX_SIDE_RATIO * lower;
    samples = clench ? samples + 1 : 0;
  }

  /** For how many samples the present clench has lasted; 0 if there is none. */
  long samples() {
    return samples;
  }

  void reset() {
    meter.reset();
    Arrays.fill(previous, 0);
    left = 0;
    right = 0;
    samples = 0;
  }

  private double meanRise(int side, boolean[] inUse) {
    double sum = 0;
    int count = 0;
    for (int c = 0; c < rises.length; c++) {
      if (inUse[c] && side * layout.laterality(c) > -MIDLINE) {
        sum += rises[c];
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
