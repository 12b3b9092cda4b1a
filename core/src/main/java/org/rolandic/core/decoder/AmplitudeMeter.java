package org.rolandic.core.decoder;

import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.Band;

/** Each channel's recent power between 7 and 30 Hz, the range in which an artifact steers. */
final class AmplitudeMeter {
  private static final double TIME_CONSTANT = 0.2;
  private static final double BRIEF_TIME_CONSTANT = 0.05;

  private final SosFilter bandPass;
  private final double[] filtered;
  private final double[] power;
  private final double[] briefPower;
  private final double gain;
  private final double briefGain;

  AmplitudeMeter(double rate, int channels) {
    double high = Math.min(30, 0.45 * rate);
    bandPass =
        new SosFilter(Butterworth.bandPass(new Band(Math.min(7, high / 2), high), rate), channels);
    filtered = new double[channels];
    power = new double[channels];
    briefPower = new double[channels];
    briefGain = -Math.expm1(-1 / (BRIEF_TIME_CONSTANT * rate));
    gain = -Math.expm1(-1 / (TIME_CONSTANT * rate));
  }

  void accept(double[] sample) {
    System.arraycopy(sample, 0, filtered, 0, filtered.length);
    bandPass.apply(filtered);
    for (int c = 0; c < power.length; c++) {
      power[c] += gain * (filtered[c] * filtered[c] - power[c]);
      briefPower[c] += briefGain * (filtered[c] * filtered[c] - briefPower[c]);
    }
  }

  /** The live values, [channels]. The owner may pull one back into range. */
  double[] power() {
    return power;
  }

  /** The same over a shorter time, which shows sooner that a channel has faded. */
  double[] briefPower() {
    return briefPower;
  }

  void restart() {
    bandPass.restart();
  }
}
