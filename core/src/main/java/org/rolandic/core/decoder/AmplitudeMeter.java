package org.rolandic.core.decoder;

import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.Band;

/** Each channel's recent power between 7 and 30 Hz, the range in which an artifact steers. */
final class AmplitudeMeter {
  private static final double TIME_CONSTANT = 0.2;

  private final SosFilter bandPass;
  private final double[] filtered;
  private final double[] power;
  private final double gain;

  AmplitudeMeter(double rate, int channels) {
    double high = Math.min(30, 0.45 * rate);
    bandPass =
        new SosFilter(Butterworth.bandPass(new Band(Math.min(7, high / 2), high), rate), channels);
    filtered = new double[channels];
    power = new double[channels];
    gain = -Math.expm1(-1 / (TIME_CONSTANT * rate));
  }

  void accept(double[] sample) {
    System.arraycopy(sample, 0, filtered, 0, filtered.length);
    bandPass.apply(filtered);
    for (int c = 0; c < power.length; c++) {
      power[c] += gain * (filtered[c] * filtered[c] - power[c]);
    }
  }

  /** The live values, [channels]. The owner may pull one back into range. */
  double[] power() {
    return power;
  }

  void restart() {
    bandPass.restart();
  }
}
