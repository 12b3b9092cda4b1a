package org.rolandic.protocol.recording.xdf;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.Text;
import org.rolandic.core.timing.RateEstimate;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.InputFile;

/**
 * The rate of an XDF's signal and the unit of its stamps, from its header and its first stamps.
 *
 * @param unitSeconds 1, unless the driver stamps in milliseconds or finer, against LSL's rule
 */
record XdfTiming(double rate, double unitSeconds) {
  /** A measured period within this factor of the declared one shows the stamps' unit. */
  private static final double UNIT_TOLERANCE = 2;

  static XdfTiming of(
      InputFile file,
      long end,
      XdfStream signal,
      @Nullable Double given,
      RecordingBuilder builder) {
    double[] stamps = firstStamps(file, end, signal);
    RateEstimate estimate = RateEstimate.of(stamps);
    double unit = stamps.length == 0 ? 1 : RateEstimate.unixUnitSeconds(stamps[stamps.length / 2]);
    if (signal.rate() == 0 && given == null) {
      double measured = estimate.hertz(unit);
      if (Double.isNaN(measured)) {
        throw file.bad(
            "declares no rate for " + signal + ", and its stamps show none. Give --sample-rate.");
      }
      builder.warn(
          "The signal declares no rate; its time stamps show " + Text.number(measured) + " Hz.");
      return new XdfTiming(measured, unit);
    }
    double rate = signal.rate() == 0 && given != null ? given : signal.rate();
    double shown = estimate.unitSeconds(rate).orElse(Double.NaN);
    boolean fits = Math.abs(Math.log(estimate.period() * shown * rate)) < Math.log(UNIT_TOLERANCE);
    // Stamps that a chunk only implies rise in seconds, whatever the unit of those that it stores.
    unit = fits && unit == 1 ? shown : unit;
    if (unit != 1) {
      builder.warn(
          "The signal's time stamps are not in seconds; they were read in units of "
              + Text.number(unit)
              + " s.");
    }
    return new XdfTiming(rate, unit);
  }

  private static double[] firstStamps(InputFile file, long end, XdfStream signal) {
    double[] stamps = new double[RateEstimate.USEFUL_STAMPS];
    int count = 0;
    XdfSamples sample = new XdfSamples(file, signal, end);
    for (XdfChunks chunk = new XdfChunks(file, end); count < stamps.length && chunk.next(); ) {
      if (chunk.tag() == XdfChunks.SAMPLES && chunk.stream() == signal.id()) {
        sample.enter(chunk);
        while (count < stamps.length && sample.next()) {
          if (Double.isFinite(sample.stamp())) {
            stamps[count++] = sample.stamp();
          }
        }
      }
    }
    return Arrays.copyOf(stamps, count);
  }
}
