package org.rolandic.calibration.algebra;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/** A sample's mean and unbiased variance. */
@API(status = INTERNAL)
public record Moments(double mean, double variance) {
  public static Moments of(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Moments(mean, squares / Math.max(1, values.length - 1));
  }
}
