package org.rolandic.core.timing;

import java.util.stream.DoubleStream;

/** Order statistics, which a few wild time stamps cannot move. */
final class Quantiles {
  private Quantiles() {}

  /** The value that {@code share} of the values lie below; 0 if there are none. */
  static double of(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  static double median(DoubleStream values) {
    return of(values, 0.5);
  }
}
