package org.rolandic.protocol.recording.xdf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.timing.ClockOffsets;
import org.rolandic.core.timing.ClockOffsets.Measurement;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.stream.StreamInfo;

/** An XDF's streams and their clock offsets, from one walk that leaves the samples unread. */
final class XdfContents {
  private static final Pattern MARKER_TYPE =
      Pattern.compile("marker|event|trigger|stimul|annotation|cue");
  private static final Pattern BRAIN_TYPE = Pattern.compile("[a-z]?eeg.*|exg|ecog|meg|lfp");
  private static final Pattern VAGUE_TYPE = Pattern.compile("signal|data|raw|");

  private static final int MAX_CAUSE_CHARACTERS = 300;

  private final InputFile file;
  private final Map<Integer, XdfStream> streams = new LinkedHashMap<>();
  private final Map<Integer, Long> counts = new HashMap<>();
  private final Map<Integer, List<Measurement>> offsets = new HashMap<>();
  private final List<String> unreadable = new ArrayList<>();
  private final long end;
  private long headerBytes;
  private int measurements;

  XdfContents(InputFile file, RecordingBuilder builder) {
    this.file = file;
    XdfChunks chunk = new XdfChunks(file, file.size());
    while (chunk.next()) {
      switch (chunk.tag()) {
        case XdfChunks.STREAM_HEADER -> addStream(chunk);
        case XdfChunks.CLOCK_OFFSET -> addOffset(chunk);
        case XdfChunks.SAMPLES ->
            counts.computeIfPresent(
                chunk.stream(),
                (id, count) -> count + Math.max(0, XdfSamples.claimed(file, chunk)));
        default -> {}
      }
    }
    end = chunk.end();
    if (end < file.size()) {
      builder.warn(
          "The file was cut short or is still being written: its last "
              + (file.size() - end)
              + " bytes are no whole chunk, and were left out.");
    }
    if (chunk.skipped() > 0) {
      builder.warn(chunk.skipped() + " damaged bytes inside the file were left out.");
    }
    unreadable.forEach(builder::warn);
    List<XdfStream> empty = streams.values().stream().filter(s -> !hasSamples(s)).toList();
    if (!empty.isEmpty()) {
      builder.warn("Empty streams were left out: " + Text.list(empty) + ".");
    }
  }

  /** Where the last whole chunk ends. */
  long end() {
    return end;
  }

  ClockOffsets clockOffsets(XdfStream stream) {
    return new ClockOffsets(offsets.getOrDefault(stream.id(), List.of()));
  }

  /** The stream that the user named, or else the one that is likeliest to be the EEG. */
  XdfStream signal(@Nullable String wanted) {
    List<XdfStream> usable =
        (wanted == null ? streams.values() : named(wanted))
            .stream().filter(s -> s.format() != null && hasSamples(s)).toList();
    int best = usable.stream().mapToInt(XdfContents::likelihood).max().orElse(0);
    List<XdfStream> likeliest =
        wanted != null
            ? usable
            : usable.stream().filter(s -> best > 0 && likelihood(s) == best).toList();
    if (likeliest.isEmpty()) {
      String where = wanted == null ? "" : " in the stream \"" + wanted + "\"";
      throw file.bad("holds no samples of a signal" + where + ". " + listing());
    }
    if (likeliest.size() > 1) {
      throw file.bad(
          "holds several signals: "
              + Text.list(likeliest)
              + ". Pick one by name or number with --stream.");
    }
    return likeliest.get(0);
  }

  /** The streams that the user named, or else all that carry events. */
  List<XdfStream> markers(@Nullable String wanted, XdfStream signal) {
    return (wanted == null ? streams.values() : named(wanted))
        .stream()
            .filter(s -> s.id() != signal.id())
            .filter(s -> wanted != null || carriesEvents(s))
            .toList();
  }

  private Collection<XdfStream> named(String wanted) {
    List<Predicate<XdfStream>> matches =
        List.of(
            s -> s.name().equals(wanted),
            s -> s.number().equals(wanted),
            s -> s.name().equalsIgnoreCase(wanted.strip()));
    return matches.stream()
        .map(match -> streams.values().stream().filter(match).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElseThrow(() -> file.bad("has no stream \"" + wanted + "\". " + listing()));
  }

  private String listing() {
    String damaged = unreadable.isEmpty() ? "" : " " + unreadable.get(0);
    return (streams.isEmpty()
            ? "It has no stream that can be read."
            : "Its streams are " + Text.list(streams.values()) + ".")
        + damaged;
  }

  private boolean hasSamples(XdfStream stream) {
    return counts.getOrDefault(stream.id(), 0L) > 0;
  }

  private static boolean carriesEvents(XdfStream stream) {
    return !isControlSignal(stream)
        && (stream.format() == null
            || stream.holdsMarkers()
            || MARKER_TYPE.matcher(type(stream)).find()
            || (stream.rate() == 0 && stream.width() == 1 && !isBrainSignal(stream)));
  }

  /** A rank, by its type and by whether it declares a rate; 0 for what is never chosen unasked. */
  private static int likelihood(XdfStream stream) {
    if (isControlSignal(stream) || carriesEvents(stream)) {
      return 0;
    }
    boolean regular = stream.rate() > 0;
    if (isBrainSignal(stream)) {
      return regular ? 5 : 3;
    }
    if (VAGUE_TYPE.matcher(type(stream)).matches()) {
      return regular ? 4 : 1;
    }
    return regular ? 2 : 0;
  }

  private static boolean isBrainSignal(XdfStream stream) {
    return BRAIN_TYPE.matcher(type(stream)).matches();
  }

  private static boolean isControlSignal(XdfStream stream) {
    return stream.type().equalsIgnoreCase(StreamInfo.CONTROL_TYPE);
  }

  private static String type(XdfStream stream) {
    return stream.type().toLowerCase(Locale.ROOT);
  }

  private void addStream(XdfChunks chunk) {
    long length = chunk.end() - chunk.start();
    headerBytes += length;
    if (headerBytes > Limits.HEADER_BYTES || streams.size() + unreadable.size() >= Limits.STREAMS) {
      throw file.bad(
          "is over the limit of "
              + Limits.STREAMS
              + " streams or "
              + (Limits.HEADER_BYTES >> 20)
              + " MB of stream headers.");
    }
    String xml = HeaderText.decode(file.bytes(chunk.start(), (int) length), 0, (int) length);
    try {
      streams.putIfAbsent(chunk.stream(), XdfStream.parse(chunk.stream(), xml));
      counts.putIfAbsent(chunk.stream(), 0L);
    } catch (BadInputException e) {
      // The other streams may be all that the user needs.
      String cause = String.valueOf(e.getMessage());
      unreadable.add(
          "Stream "
              + Integer.toUnsignedString(chunk.stream())
              + " was left out. "
              + cause.substring(0, Math.min(cause.length(), MAX_CAUSE_CHARACTERS)));
    }
  }

  private void addOffset(XdfChunks chunk) {
    Long samplesSoFar = counts.get(chunk.stream());
    if (samplesSoFar != null
        && chunk.end() - chunk.start() >= 2 * Double.BYTES
        && measurements++ < Limits.MARKERS) {
      ByteBuffer bytes = file.read(chunk.start(), 2 * Double.BYTES);
      offsets
          .computeIfAbsent(chunk.stream(), unused -> new ArrayList<>())
          .add(new Measurement(bytes.getDouble(), bytes.getDouble(), samplesSoFar));
    }
  }
}
