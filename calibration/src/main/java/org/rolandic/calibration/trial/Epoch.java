package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.Band;

/**
 * One trial's signal, at the working rate and not yet filtered.
 *
 * @param label the index of its class
 * @param block the block of time in which validation holds it out
 * @param samples [lead + interval][channels]
 */
@API(status = INTERNAL)
public record Epoch(int label, int block, double[][] samples) {
  /** The interval, [samples][channels], through the decoder's causal band-pass. */
  public double[][] filtered(Band band, Timing timing) {
    SosFilter bandPass =
        new SosFilter(Butterworth.bandPass(band, timing.rate()), samples[0].length);
    double[][] interval = new double[samples.length - timing.lead()][];
    for (int t = 0; t < samples.length; t++) {
      double[] sample = samples[t].clone();
      bandPass.apply(sample);
      if (t >= timing.lead()) {
        interval[t - timing.lead()] = sample;
      }
    }
    return interval;
  }

  /** The covariance of the interval in a band, [channels][channels]. */
  public double[][] covariance(Band band, Timing timing) {
    double[][] signal = filtered(band, timing);
    return Matrices.scaled(Algebra.crossProduct(signal, signal), 1.0 / signal.length);
  }
}
