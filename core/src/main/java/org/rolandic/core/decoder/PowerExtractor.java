package org.rolandic.core.decoder;

import org.rolandic.core.filter.SlidingPower;

/** A stage whose features are the log-variances of its outputs over the window. */
abstract class PowerExtractor implements FeatureExtractor {
  private final SlidingPower power;
  private final double[] levels;

  PowerExtractor(int outputs, int window) {
    levels = new double[outputs];
    power = new SlidingPower(outputs, window);
  }

  /** The outputs for the next sample, in the first places of the array. */
  abstract double[] outputs(double[] sample, boolean trusted);

  @Override
  public final void accept(double[] sample, boolean trusted) {
    power.add(outputs(sample, trusted));
  }

  @Override
  public final int features(double[] features, int offset) {
    for (int f = 0; f < levels.length; f++) {
      levels[f] = Math.log(power.power(f));
      features[offset + f] = levels[f];
    }
    return offset + levels.length;
  }

  @Override
  public final void weighNewest(double share) {
    power.weighNewest(share);
  }

  @Override
  public final double[] levels() {
    return levels;
  }
}
