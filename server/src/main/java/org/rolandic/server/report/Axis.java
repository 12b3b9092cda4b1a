package org.rolandic.server.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rolandic.core.Text;

/** A range of values, with a mark at every multiple of {@code step}. */
record Axis(String title, double low, double high, double step) {
  private static final int MOST_STEPS = 7;

  Axis(String title, double low, double high) {
    this(title, low, high, roundStep((high - low) / MOST_STEPS));
  }

  /** The range between round numbers that holds all finite values, in about so many steps. */
  static Axis around(String title, int steps, DoubleStream values) {
    var range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(title, 0, 1);
    }
    double margin = range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax()) ? 0 : 1;
    double low = range.getMin() - margin;
    double high = range.getMax() + margin;
    double step = roundStep((high - low) / steps);
    return new Axis(title, Math.floor(low / step) * step, Math.ceil(high / step) * step, step);
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end, and never beyond. */
  double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }

  double[] ticks() {
    double first = Math.ceil(low / step - 1e-9);
    return IntStream.rangeClosed(0, (int) (high / step - first + 1e-9))
        .mapToDouble(i -> (first + i) * step)
        .toArray();
  }

  /** A tick's number, with a true minus sign. */
  static String text(double tick) {
    return Text.number(tick).replace('-', '−');
  }

  private static double roundStep(double least) {
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    return decade
        * DoubleStream.of(1, 2, 5).filter(m -> m * decade >= least).findFirst().orElse(10);
  }
}
