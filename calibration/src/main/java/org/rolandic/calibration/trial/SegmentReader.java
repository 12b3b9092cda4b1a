package org.rolandic.calibration.trial;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import org.rolandic.core.decoder.FrontEnd;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Recording;

/**
 * One pass over a recording through the decoder's front end, which keeps only the stretches that
 * are wanted: memory follows the trials, not the file.
 */
final class SegmentReader implements Recording.ChunkHandler {
  private final int width;
  private final FrontEnd front;
  private final Deque<Segment> waiting;
  private final LongConsumer progress;
  private final double[][] recent;
  private final long[] lastRepaired;
  private long next;
  private long unbrokenFrom;

  private SegmentReader(
      int width, int[] picks, Timing timing, List<Segment> segments, LongConsumer progress) {
    this.width = width;
    this.progress = progress;
    front = new FrontEnd(picks, timing.decimation());
    waiting =
        new ArrayDeque<>(segments.stream().sorted(Comparator.comparingLong(Segment::end)).toList());
    recent = new double[timing.lead() + timing.length() + 1][picks.length];
    lastRepaired = new long[picks.length];
    Arrays.fill(lastRepaired, Long.MIN_VALUE);
  }

  /**
   * Fills the segments.
   *
   * @param progress is told the size of each chunk read, in samples
   */
  static void read(
      Recording recording,
      int[] picks,
      Timing timing,
      List<Segment> segments,
      LongConsumer progress) {
    SegmentReader reader =
        new SegmentReader(recording.channels().size(), picks, timing, segments, progress);
    recording.forEachChunk(reader);
    // Rounding to the working rate can put the last trial's end one sample past the file's.
    reader.keep(reader.front.sample());
  }

  @Override
  public void chunk(double[] samples, int count, long first) {
    Interruption.check();
    for (int i = 0; i < count; i++) {
      if (front.accept(samples, i * width)) {
        for (int c = 0; front.anyRepaired() && c < lastRepaired.length; c++) {
          lastRepaired[c] = front.repaired(c) ? next : lastRepaired[c];
        }
        keep(front.sample());
      }
    }
    progress.accept(count);
  }

  @Override
  public void gap(Gap gap) {
    front.restart();
    unbrokenFrom = next;
  }

  private void keep(double[] sample) {
    System.arraycopy(sample, 0, row(next++), 0, sample.length);
    while (!waiting.isEmpty() && waiting.element().end() <= next) {
      Segment segment = waiting.remove();
      if (segment.start() >= unbrokenFrom) {
        fill(segment);
      }
    }
  }

  private void fill(Segment segment) {
    long first = segment.start() - segment.lead();
    double[][] signal = new double[(int) (segment.end() - first)][];
    // Repeating the first sample after a gap leaves the filters as the decoder's restart does.
    Arrays.setAll(signal, t -> row(Math.max(unbrokenFrom, first + t)).clone());
    segment.fill(signal);
    for (int c = 0; c < lastRepaired.length; c++) {
      segment.nonFiniteChannels().set(c, lastRepaired[c] >= segment.start() - segment.lead() / 4);
    }
  }

  private double[] row(long sample) {
    return recent[(int) (sample % recent.length)];
  }
}
