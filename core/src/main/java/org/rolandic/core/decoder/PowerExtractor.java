package org.rolandic.core.decoder;

import org.rolandic.core.filter.SlidingPower;

/** A stage whose features are the log-variances of its outputs over the window. */
abstract class PowerExtractor implements Extractor {
  private final SlidingPower power;
  private final int outputs;

  PowerExtractor(int outputs, int window) {
    this.outputs = outputs;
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
    for (int f = 0; f < outputs; f++) {
      features[offset + f] = Math.log(power.power(f));
    }
    return offset + outputs;
  }
}
