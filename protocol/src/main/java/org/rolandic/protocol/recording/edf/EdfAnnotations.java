package org.rolandic.protocol.recording.edf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.recording.binary.RecordLayout;
import org.rolandic.protocol.recording.binary.StoredChannel;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;

/** Turns the time-stamped annotation lists of EDF+ into markers, and its holes into gaps. */
final class EdfAnnotations {
  private static final byte END_OF_TEXT = 20;
  private static final byte DURATION = 21;

  private record Annotation(double onset, String text) {}

  private final RecordLayout layout;
  private final long perRecord;
  private final double rate;
  private final boolean continuous;
  private final RecordingBuilder builder;
  private final List<Annotation> annotations = new ArrayList<>();

  /** The first sample of each unbroken segment, by its time. */
  private final TreeMap<Double, Long> segments = new TreeMap<>();

  private int damaged;

  EdfAnnotations(RecordLayout layout, double rate, boolean continuous, RecordingBuilder builder) {
    this.layout = layout;
    this.perRecord = layout.perRecord();
    this.rate = rate;
    this.continuous = continuous;
    this.builder = builder;
  }

  void read(InputFile file, List<StoredChannel> signals) {
    for (long record = 0; record < layout.records() && !signals.isEmpty(); record++) {
      for (int s = 0; s < signals.size(); s++) {
        StoredChannel signal = signals.get(s);
        long length = signal.perRecord() * signal.type().bytes;
        if (length > Limits.HEADER_BYTES) {
          throw file.bad("claims " + length + " bytes of annotations in a record. It is damaged.");
        }
        long start = layout.start() + record * layout.recordBytes() + signal.offset();
        readLists(file.bytes(start, (int) length), s == 0 ? record : -1);
      }
    }
    if (segments.isEmpty()) {
      segments.put(0.0, 0L);
    }
    annotations.forEach(
        annotation -> builder.marker(sampleAt(annotation.onset()), annotation.text()));
    if (damaged > 0) {
      builder.warn(damaged + " damaged annotations were left out.");
    }
    if (segments.size() > 1) {
      builder.warn("The recording was interrupted " + (segments.size() - 1) + " times.");
    }
  }

  /** Reads one signal's lists, the first of which times {@code record} unless that is negative. */
  private void readLists(byte[] bytes, long record) {
    for (int from = 0, end; from < bytes.length; from = end + 1) {
      end = indexOf(bytes, (byte) 0, from, bytes.length);
      if (end > from) {
        readList(bytes, from, end, from == 0 ? record : -1);
      }
    }
  }

  private void readList(byte[] bytes, int from, int end, long record) {
    int stampEnd = indexOf(bytes, END_OF_TEXT, from, end);
    int onsetEnd = indexOf(bytes, DURATION, from, stampEnd);
    double onset = HeaderText.number(HeaderText.decode(bytes, from, onsetEnd - from));
    if (!Double.isFinite(onset)) {
      damaged++;
      return;
    }
    if (record >= 0 && (stampEnd + 1 >= end || bytes[stampEnd + 1] == END_OF_TEXT)) {
      recordStarts(record * perRecord, onset);
    }
    for (int text = stampEnd + 1, textEnd; text < end; text = textEnd + 1) {
      textEnd = indexOf(bytes, END_OF_TEXT, text, end);
      if (textEnd > text) {
        annotations.add(
            new Annotation(
                onset, builder.markerText(HeaderText.decode(bytes, text, textEnd - text))));
      }
    }
  }

  private void recordStarts(long sample, double time) {
    if (segments.isEmpty()) {
      segments.put(time - (double) sample / rate, 0L);
    } else if (!continuous) {
      Map.Entry<Double, Long> last = segments.lastEntry();
      double missing = time - last.getKey() - (double) (sample - last.getValue()) / rate;
      if (missing * rate > 0.5) {
        builder.gap(sample, missing);
        segments.put(time, sample);
      }
    }
  }

  /** An event inside a hole goes on the last sample before it, so that its trial spans the gap. */
  private long sampleAt(double time) {
    double halfSample = 0.5 / rate;
    Map.Entry<Double, Long> segment =
        Objects.requireNonNullElse(segments.floorEntry(time + halfSample), segments.firstEntry());
    double exact = (double) segment.getValue() + (time - segment.getKey()) * rate;
    // As in MNE, halves go to the even sample, and what is past the end is not rounded back in.
    long sample =
        (long)
            (exact > (double) layout.records() * (double) perRecord + 1e-6
                ? Math.ceil(exact)
                : Math.rint(exact));
    Map.Entry<Double, Long> next = segments.higherEntry(segment.getKey());
    return next == null ? sample : Math.min(sample, next.getValue() - 1);
  }

  private static int indexOf(byte[] bytes, byte wanted, int from, int end) {
    int at = from;
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }
}
