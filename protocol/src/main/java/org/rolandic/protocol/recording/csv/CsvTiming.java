package org.rolandic.protocol.recording.csv;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * A table's sample rate, and the meaning of its time column.
 *
 * @param unit seconds in one unit of the time column; NaN if that column is absent or of no use
 */
record CsvTiming(double rate, double unit) {
  private static final int ROWS_SEEN = 20_000;
  private static final double UNIX_MILLISECONDS = 1e11;

  /** Steps this long are likelier to be milliseconds or row numbers than seconds. */
  private static final double DOUBTFUL_STEP = 0.2;

  /** The user's rate, or else the one that the file states, or else the one that its times show. */
  static CsvTiming of(CsvTable table, CsvColumns columns, @Nullable Double given) {
    double[] times = firstTimes(table, columns.time());
    double step = step(times);
    OptionalDouble known = given != null ? OptionalDouble.of(given) : columns.statedRate();
    if (known.isPresent()) {
      double rate = known.getAsDouble();
      DoubleStream units =
          DoubleStream.of(1, 1e-3, 1e-6)
              .filter(unit -> Math.abs(Math.log10(step * unit * rate)) < 1);
      return new CsvTiming(rate, units.findFirst().orElse(Double.NaN));
    }
    if (!(step > 0)) {
      throw InputFile.bad(
          table.file(),
          "has no sample rate and no column of rising times. Give the rate with --sample-rate.");
    }
    double unit = columns.timeUnit().orElse(times[0] > UNIX_MILLISECONDS ? 1e-3 : 1);
    if (columns.timeUnit().isEmpty() && step * unit > DOUBTFUL_STEP) {
      throw InputFile.bad(
          table.file(),
          "has times that rise by "
              + Text.number(step, 3)
              + ", in a unit that it does not name. Give the rate with --sample-rate.");
    }
    double rate = 1 / (step * unit);
    // Times are rounded or jittered, so a rate within their error of a whole number is that number.
    double error = Math.max(5e-4, Math.min(0.01, wobble(times, step) / (step * times.length)));
    return new CsvTiming(
        Math.abs(rate - Math.rint(rate)) <= rate * error ? Math.rint(rate) : rate, unit);
  }

  private static double[] firstTimes(CsvTable table, int column) {
    DoubleStream.Builder times = DoubleStream.builder();
    try (CsvRows row = table.rows()) {
      for (int seen = 0; column >= 0 && seen < ROWS_SEEN && row.next(); seen++) {
        double time = table.numbers().time(row.cell(column));
        if (Double.isFinite(time) && !(row.unfinished() && row.cells().size() <= column + 1)) {
          times.add(time);
        }
      }
    }
    return times.build().toArray();
  }

  /** The mean step over all rows; where gaps spoil that, the median over shorter stretches. */
  private static double step(double[] times) {
    int last = times.length - 1;
    if (last < 1) {
      return Double.NaN;
    }
    int span = Math.max(1, last / 16);
    double[] steps =
        IntStream.rangeClosed(span, last)
            .mapToDouble(i -> (times[i] - times[i - span]) / span)
            .sorted()
            .toArray();
    double median = steps[steps.length / 2];
    double mean = (times[last] - times[0]) / last;
    return wobble(times, mean) < 0.9 * mean ? mean : median;
  }

  private static double wobble(double[] times, double step) {
    return IntStream.range(1, times.length)
        .mapToDouble(i -> Math.abs(times[i] - times[i - 1] - step))
        .max()
        .orElse(0);
  }
}
