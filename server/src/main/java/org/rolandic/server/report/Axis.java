package org.rolandic.server.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rolandic.core.Text;

/** A range of values, with round numbers to mark along it. */
record Axis(String title, double low, double high) {
  private static final int MOST_STEPS = 7;

  /** The range between round numbers that holds all finite values. */
  static Axis around(String title, DoubleStream values) {
    var range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(title, 0, 1);
    }
    double margin = range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax()) ? 0 : 1;
    Axis tight = new Axis(title, range.getMin() - margin, range.getMax() + margin);
    double step = tight.step();
    return new Axis(
        title, Math.floor(tight.low / step) * step, Math.ceil(tight.high / step) * step);
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end, and never beyond. */
  double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }

  double[] ticks() {
    double step = step();
    double first = Math.ceil(low / step - 1e-9);
    return IntStream.rangeClosed(0, (int) (high / step - first + 1e-9))
        .mapToDouble(i -> (first + i) * step)
        .toArray();
  }

  /** A tick's number, with a true minus sign. */
  static String text(double tick) {
    return Text.number(tick).replace('-', '−');
  }

  private double step() {
    double least = (high - low) / MOST_STEPS;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    return decade
        * DoubleStream.of(1, 2, 5).filter(m -> m * decade >= least).findFirst().orElse(10);
  }
}
