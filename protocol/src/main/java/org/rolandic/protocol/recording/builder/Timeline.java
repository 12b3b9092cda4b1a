package org.rolandic.protocol.recording.builder;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.timing.SampleClock;

/**
 * Which sample of a recording was taken when.
 *
 * @param clock null if the samples have no stamps
 * @param firstIndex the file's own number for its first sample
 */
@API(status = INTERNAL)
public record Timeline(double rate, List<Gap> gaps, @Nullable SampleClock clock, long firstIndex) {
  /** The time of the first sample, in seconds on the file's own clock. */
  public double start() {
    return clock != null ? clock.start() : (double) firstIndex / rate;
  }

  /** The samples at so many seconds after the first. A time in a gap gives the sample before it. */
  public long[] samplesAt(double[] seconds) {
    if (clock != null) {
      SampleClock stamped = clock;
      return Arrays.stream(seconds).mapToLong(time -> stamped.sampleAt(start() + time)).toArray();
    }
    TreeMap<Double, Long> segments = new TreeMap<>(Map.of(0.0, 0L));
    double lost = 0;
    for (Gap gap : gaps) {
      if (gap.seconds() > 0) {
        lost += gap.seconds();
        segments.put((double) gap.sample() / rate + lost, gap.sample());
      }
    }
    return Arrays.stream(seconds).mapToLong(time -> sampleAt(segments, time)).toArray();
  }

  private long sampleAt(TreeMap<Double, Long> segments, double time) {
    Map.Entry<Double, Long> segment =
        Objects.requireNonNull(segments.floorEntry(Math.max(0, time + 0.5 / rate)));
    long sample = Math.round((double) segment.getValue() + (time - segment.getKey()) * rate);
    Map.Entry<Double, Long> next = segments.higherEntry(segment.getKey());
    return next == null ? sample : Math.min(sample, next.getValue() - 1);
  }
}
