package org.rolandic.core.filter;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** One second-order section: (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²). */
@API(status = INTERNAL)
public record Section(double b0, double b1, double b2, double a1, double a2) {
  /** The magnitude of the response at {@code frequency}, in cycles a sample. */
  public double gain(double frequency) {
    Complex delay = Complex.polar(-2 * Math.PI * frequency);
    Complex numerator = delay.times(b2).plus(b1).times(delay).plus(b0);
    Complex denominator = delay.times(a2).plus(a1).times(delay).plus(1);
    return numerator.abs() / denominator.abs();
  }

  Section times(double factor) {
    return new Section(b0 * factor, b1 * factor, b2 * factor, a1, a2);
  }
}
