package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A regularly sampled signal with its markers. The samples are read in order and never held whole,
 * so that a file may be larger than memory. Declared voltages are in µV.
 */
@API(status = STABLE)
public interface Recording {
  /** What messages call it, such as the file's name. */
  String name();

  /** The declared rate, in samples a second. */
  double rate();

  List<Channel> channels();

  /** How many samples each channel has. */
  long samples();

  /** In the order of their samples. */
  List<Marker> markers();

  /** In the order of their samples. */
  List<Gap> gaps();

  /** What was wrong with the source and how it was dealt with, a sentence each. */
  List<String> warnings();

  /** The name of the file format that it was read from, if any. */
  default Optional<String> format() {
    return Optional.empty();
  }

  /** The headset or program whose arrangement of columns was recognised, if any. */
  default Optional<String> layout() {
    return Optional.empty();
  }

  /** Starts a pass over the samples. Passes are independent, and may run on different threads. */
  SampleReader open();

  /** Makes one pass, in chunks of a handy size that never span a gap. */
  default void forEachChunk(ChunkHandler handler) {
    int most = Math.max(1, 32_768 / channels().size());
    double[] chunk = new double[most * channels().size()];
    List<Gap> gaps = gaps();
    int nextGap = 0;
    try (SampleReader reader = open()) {
      long first = 0;
      while (true) {
        for (; nextGap < gaps.size() && gaps.get(nextGap).sample() <= first; nextGap++) {
          handler.gap(gaps.get(nextGap));
        }
        long untilGap = nextGap < gaps.size() ? gaps.get(nextGap).sample() - first : most;
        int count = reader.read(chunk, (int) Math.min(most, untilGap));
        if (count == 0) {
          return;
        }
        handler.chunk(chunk, count, first);
        first += count;
      }
    }
  }

  /** Receives one pass over a recording. */
  @FunctionalInterface
  interface ChunkHandler {
    /**
     * Takes {@code count} samples, the first of which has the index {@code first}.
     *
     * @param samples [count × channels], sample after sample; reused for the next chunk
     */
    void chunk(double[] samples, int count, long first);

    /** The next chunk does not follow on from the last. */
    default void gap(Gap gap) {}
  }
}
