package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.algebra.Moments;

/**
 * Spec-CSP's weights over frequency (Tomioka et al., equation 10). With s and v the mean and the
 * variance of a bin's power in each class, α = prior · (max(r, 0) + floor)^q · (s₊ + s₋)^p, where r
 * = (s₊ − s₋)(s₊ + s₋) / (v₊ + v₋).
 *
 * @param p the paper's p′, the power of the spectrum with which the weights scale
 * @param q the paper's q′, the strength of the labels' information
 * @param floored whether the floor is r's mean standard error, or else 0 as in the paper. With few
 *     trials half the bins have r below 0 by chance; the floor keeps the band broad until the
 *     evidence outgrows it
 */
@API(status = INTERNAL)
public record SpectralWeights(double p, double q, boolean floored) {
  /**
   * The weights, [bins], which sum to 1.
   *
   * @param high the spectra, [trials][bins], whose power is to be high
   * @param low the others
   */
  public double[] of(double[][] high, double[][] low, double[] prior) {
    int bins = prior.length;
    double[] evidence = new double[bins];
    double[] power = new double[bins];
    double floor = 0;
    for (int bin = 0; bin < bins; bin++) {
      Moments plus = moments(high, bin);
      Moments minus = moments(low, bin);
      power[bin] = plus.mean() + minus.mean();
      if (power[bin] > 0) {
        double scale =
            power[bin] / (plus.variance() + minus.variance() + 1e-12 * power[bin] * power[bin]);
        evidence[bin] = Math.max(0, plus.mean() - minus.mean()) * scale;
        double error = Math.sqrt(plus.variance() / high.length + minus.variance() / low.length);
        floor += floored ? error * scale / bins : 0;
      }
    }
    double[] weights = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      if (power[bin] > 0) {
        weights[bin] = prior[bin] * Math.pow(evidence[bin] + floor, q) * Math.pow(power[bin], p);
      }
    }
    double[] used = Arrays.stream(weights).sum() > 0 ? weights : prior;
    return Matrices.scaled(used, 1 / Arrays.stream(used).sum());
  }

  private static Moments moments(double[][] spectra, int bin) {
    return Moments.of(Arrays.stream(spectra).mapToDouble(spectrum -> spectrum[bin]).toArray());
  }
}
