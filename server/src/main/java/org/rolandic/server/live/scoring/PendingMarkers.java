package org.rolandic.server.live.scoring;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.signal.Marker;
import org.rolandic.server.live.acquisition.SignalSource;

/**
 * Holds each marker until its sample has arrived, and then gives it to the decoder. Only then is it
 * known whether samples were lost before it. For the scoring thread.
 */
final class PendingMarkers {
  private static final int CAPACITY = 1000;

  private record Entry(String text, double time, long order) {}

  private final Queue<Entry> entries =
      new PriorityQueue<>(Comparator.comparingDouble(Entry::time).thenComparingLong(Entry::order));
  private long added;

  void add(String text, double time) {
    if (entries.size() == CAPACITY) {
      entries.remove();
    }
    entries.add(new Entry(text, time, added++));
  }

  /**
   * Gives the decoder the markers that come before a sample of the source.
   *
   * @param decoderStart the index in the source of the decoder's first sample
   * @param earliest no marker is placed before this sample of the source
   */
  void deliver(
      SignalSource source, long before, long earliest, Decoder decoder, long decoderStart) {
    for (Entry next = entries.peek(); next != null; next = entries.peek()) {
      long sample = source.sampleAt(next.time());
      if (sample >= before) {
        return;
      }
      entries.remove();
      decoder.mark(new Marker(Math.max(sample, earliest) - decoderStart, next.text()));
    }
  }

  /** Whether a marker from before that time still waits for its sample. */
  boolean anyBefore(double time) {
    return !entries.isEmpty() && entries.element().time() <= time;
  }

  void clear() {
    entries.clear();
  }
}
