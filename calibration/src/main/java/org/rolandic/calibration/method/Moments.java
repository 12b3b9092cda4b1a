package org.rolandic.calibration.method;

import java.util.Arrays;

/** A sample's mean and unbiased variance. */
record Moments(double mean, double variance) {
  static Moments of(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Moments(mean, squares / Math.max(1, values.length - 1));
  }
}
