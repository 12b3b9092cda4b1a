package org.rolandic.protocol.recording.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.builder.RecordingBuilder;

/** Finds lost samples in the jumps of a counter, whose step and range it learns from the values. */
final class SampleCounter {
  /** As for time stamps: a smaller loss is not worth dropping a trial for. */
  private static final double MIN_GAP_SECONDS = 0.05;

  private static final double MIN_REGULAR_SHARE = 0.8;
  private static final int MAX_STEP = 2;

  private record Jump(long sample, double from, double to) {}

  private final List<Jump> jumps = new ArrayList<>();
  private final double step;
  private double previous = Double.NaN;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  private SampleCounter(double step) {
    this.step = step;
  }

  /** Empty unless these first values count by 1, or by 2 as a Cyton with a Daisy does. */
  static Optional<SampleCounter> of(double[] first) {
    return IntStream.rangeClosed(1, MAX_STEP)
        .filter(
            step ->
                (double)
                        IntStream.range(1, first.length)
                            .filter(i -> first[i] - first[i - 1] == step)
                            .count()
                    > MIN_REGULAR_SHARE * (first.length - 1))
        .mapToObj(SampleCounter::new)
        .findFirst();
  }

  /** Takes the counter's value at the next sample; NaN if it has none. */
  void accept(long sample, double value) {
    boolean wraps = previous == highest && value == lowest;
    if (Math.abs(value - previous - step) > 0
        && value != previous
        && !wraps
        && jumps.size() <= Limits.MARKERS) {
      Jump last = jumps.isEmpty() ? null : jumps.get(jumps.size() - 1);
      // One wrong value between two right ones is a damaged cell, and no loss.
      if (last != null && last.sample() == sample - 1 && value - last.from() == 2 * step) {
        jumps.remove(jumps.size() - 1);
      } else {
        jumps.add(new Jump(sample, previous, value));
      }
    } else if (value - previous == step) {
      lowest = Math.min(lowest, previous);
      highest = Math.max(highest, value);
    }
    previous = value;
  }

  /** Adds the losses that the time stamps did not show, as gaps and warnings. */
  void finish(double rate, List<Gap> stamped, RecordingBuilder builder) {
    TreeSet<Long> known =
        stamped.stream().map(Gap::sample).collect(Collectors.toCollection(TreeSet::new));
    long near = Math.round(rate);
    long lost = 0;
    int places = 0;
    for (Jump jump : jumps) {
      long missing = missing(jump);
      if (missing > 0 && known.subSet(jump.sample() - near, jump.sample() + near + 1).isEmpty()) {
        lost += missing;
        places++;
        if ((double) missing / rate > MIN_GAP_SECONDS) {
          builder.gap(jump.sample(), (double) missing / rate);
        }
      }
    }
    if (lost > 0) {
      builder.warn(
          "The sample counter shows "
              + lost
              + " lost samples, in "
              + (places == 1 ? "one place." : places + " places."));
    }
  }

  private long missing(Jump jump) {
    double advance = jump.to() - jump.from();
    double range = Math.max(highest, jump.from()) - Math.min(lowest, jump.to()) + step;
    return Math.round((advance < 0 ? advance + range : advance) / step) - 1;
  }
}
