package org.rolandic.protocol.recording.csv;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.timing.RateEstimate;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.headset.HeadsetLayout;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * A table's sample rate, and the meaning of its time column.
 *
 * @param unit seconds in one unit of the time column; NaN if that column is absent or of no use
 */
record CsvTiming(double rate, double unit) {
  private static final Pattern STATED_RATE =
      Pattern.compile(
          "(?:\\b(?:sampl(?:e|ing)[ _]?(?:rate|frequency)|s?rate|sfreq|fs|abtastrate)\\b[^\\d]{1,12}|^\"?time:(?=[\\d.]+hz))(\\d+(?:\\.\\d+|,\\d(?!\\d))?)( ?khz)?");

  /** Steps this long are likelier to be milliseconds or row numbers than seconds. */
  private static final double DOUBTFUL_STEP_SECONDS = 0.2;

  /** No amplifier samples more slowly. */
  private static final double MIN_EEG_RATE_HZ = 50;

  /** Times may show this much less than a headset's rate, by loss, and this much more, by error. */
  private static final double MAX_SHORTFALL = 0.12;

  private static final double MAX_EXCESS = 0.02;

  /** The user's rate, or else the one that the file states, or else the one that its times show. */
  static CsvTiming of(
      CsvTable table, CsvColumns columns, @Nullable Double given, RecordingBuilder builder) {
    double[] times = firstTimes(table, columns);
    RateEstimate estimate = RateEstimate.of(times);
    double step = shortStep(times);
    double usual = columns.layout().map(HeadsetLayout::rate).orElse(Double.NaN);
    OptionalDouble stated = given != null ? OptionalDouble.of(given) : statedRate(table, columns);
    if (stated.isPresent()) {
      return known(stated.getAsDouble(), estimate, step, builder);
    }
    if (Double.isNaN(estimate.period())) {
      if (Double.isNaN(usual)) {
        throw InputFile.bad(
            table.file(),
            "has no sample rate and no column of rising times. Give the rate with --sample-rate.");
      }
      builder.warn(
          "The table has no times, so its headset's " + Text.number(usual) + " Hz was assumed.");
      return new CsvTiming(usual, Double.NaN);
    }
    double unit = columns.timeUnit().orElse(RateEstimate.unixUnitSeconds(times[times.length / 2]));
    double rate = estimate.hertz(unit);
    if (rate < MIN_EEG_RATE_HZ && step * unit > 1e-3 && step * unit < 1 / MIN_EEG_RATE_HZ) {
      // More was lost than kept: the long steps are gaps, not pauses between packets.
      return new CsvTiming(Math.rint(1 / (step * unit)), unit);
    }
    if (rate < MIN_EEG_RATE_HZ && usual >= MIN_EEG_RATE_HZ) {
      throw InputFile.bad(
          table.file(),
          "has only "
              + Text.number(rate, 3)
              + " rows a second, of the headset's "
              + Text.number(usual)
              + ". Record every sample; in Mind Monitor, set the recording interval to Constant.");
    }
    if (columns.timeUnit().isEmpty() && 1 / rate > DOUBTFUL_STEP_SECONDS) {
      throw InputFile.bad(
          table.file(),
          "has times that rise by "
              + Text.number(estimate.period(), 3)
              + ", in a unit that it does not name. Give the rate with --sample-rate.");
    }
    // A common rate is believed, since one layout may serve several models of a headset.
    boolean asUsual =
        !RateEstimate.isCommon(rate)
            && rate > usual * (1 - MAX_SHORTFALL)
            && rate < usual * (1 + MAX_EXCESS);
    return new CsvTiming(asUsual ? usual : rate, unit);
  }

  private static CsvTiming known(
      double rate, RateEstimate estimate, double step, RecordingBuilder builder) {
    // The short steps show the unit even where gaps take most of the time.
    double unit =
        DoubleStream.of(1, 1e-3)
            .filter(seconds -> Math.abs(step * seconds * rate - 1) < 0.1)
            .findFirst()
            .orElse(estimate.unitSeconds(rate).orElse(Double.NaN));
    if (Double.isNaN(unit) && !Double.isNaN(estimate.period())) {
      builder.warn(
          "The time column does not fit "
              + Text.number(rate)
              + " Hz in any unit, and was ignored, so gaps cannot be seen.");
    }
    return new CsvTiming(rate, unit);
  }

  /** The rate that a comment, OpenViBE's header or a column of that name states. */
  private static OptionalDouble statedRate(CsvTable table, CsvColumns columns) {
    OptionalDouble byLayout =
        columns.layout().stream()
            .filter(HeadsetLayout::statesRate)
            .mapToDouble(HeadsetLayout::rate)
            .findFirst();
    if (byLayout.isPresent()) {
      return byLayout;
    }
    for (String line : table.preamble()) {
      Matcher rate = STATED_RATE.matcher(line.toLowerCase(Locale.ROOT));
      if (rate.find()) {
        return OptionalDouble.of(
            HeaderText.number(rate.group(1)) * (rate.group(2) == null ? 1 : 1000));
      }
    }
    double rate =
        table.numbers().parse(CsvRows.cell(table.opening().get(0), columns.find("sampling rate")));
    return Double.isNaN(rate) ? OptionalDouble.empty() : OptionalDouble.of(rate);
  }

  private static double[] firstTimes(CsvTable table, CsvColumns columns) {
    DoubleStream.Builder times = DoubleStream.builder();
    int column = columns.time();
    try (CsvSamples samples = new CsvSamples(table, columns)) {
      for (int seen = 0;
          column >= 0 && seen < RateEstimate.USEFUL_STAMPS && samples.next(() -> {});
          seen++) {
        CsvRows row = samples.row();
        double time = table.numbers().time(row.cell(column));
        if (Double.isFinite(time) && !(row.unfinished() && row.cells().size() <= column + 1)) {
          times.add(time);
        }
      }
    }
    return times.build().toArray();
  }

  /** The lower quartile of the steps from one time to the next; NaN if there are none. */
  private static double shortStep(double[] times) {
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    return steps.length == 0 ? Double.NaN : steps[steps.length / 4];
  }
}
