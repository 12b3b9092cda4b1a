package org.rolandic.protocol.recording.xdf;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Limits;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.core.signal.Units;
import org.rolandic.core.timing.ClockOffsets;
import org.rolandic.core.timing.MarkerAlignment;
import org.rolandic.core.timing.SampleClock;
import org.rolandic.core.timing.Sighting;
import org.rolandic.core.timing.Stamps;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.InputFile;

/** Reads one signal of an XDF, with the markers of the other streams placed on its samples. */
@API(status = INTERNAL)
public final class XdfReader {
  public static final String FORMAT = "XDF";

  private static final int MAX_MARKER_CHANNELS = 4 * Limits.CHANNELS;

  private final InputFile file;
  private final RecordingBuilder builder;
  private final XdfContents contents;
  private final XdfStream signal;
  private final Map<Integer, XdfMarkers> markers = new LinkedHashMap<>();
  private final List<Sighting> recorderClock = new ArrayList<>();
  private final XdfTiming timing;
  private final Stamps stamps;

  /**
   * What the user chose; each is null if left to the file.
   *
   * @param signal the name or number of the signal's stream
   * @param markers the name or number of the one marker stream to use
   * @param markerChannel the label or number of the marker streams' channel that holds the cues
   * @param rate of a signal that declares none
   */
  public record Choice(
      @Nullable String signal,
      @Nullable String markers,
      @Nullable String markerChannel,
      @Nullable Double rate) {}

  private XdfReader(InputFile file, Choice choice) {
    this.file = file;
    builder = new RecordingBuilder(file.path(), FORMAT);
    contents = new XdfContents(file, builder);
    signal = contents.signal(choice.signal());
    timing = XdfTiming.of(file, contents.end(), signal, choice.rate(), builder);
    stamps = new Stamps(builder.checkedRate(timing.rate()));
    int channels = 0;
    for (XdfStream stream : contents.markers(choice.markers(), signal)) {
      channels += stream.width();
      if (channels > MAX_MARKER_CHANNELS) {
        throw file.bad(
            "has over "
                + MAX_MARKER_CHANNELS
                + " marker channels. Pick one stream with --markers.");
      }
      MarkerDecoder decoder = stream.markerDecoder(markerChannel(stream, choice));
      markers.put(stream.id(), new XdfMarkers(file, stream, decoder, contents, builder));
    }
  }

  public static boolean recognises(String head) {
    return head.startsWith(XdfChunks.MAGIC);
  }

  public static FileRecording read(InputFile file, Choice choice) {
    return new XdfReader(file, choice).read();
  }

  /** Among several streams, the user's choice applies to those that have such a channel. */
  private @Nullable String markerChannel(XdfStream stream, Choice choice) {
    String channel = choice.markerChannel();
    if (channel != null && (choice.markers() != null || stream.hasChannel(channel))) {
      builder.markersChosen();
      return channel;
    }
    return stream.recordedMarkerChannel().filter(stream::hasChannel).orElse(null);
  }

  private FileRecording read() {
    readTimes();
    if (stamps.count() == 0) {
      throw file.bad("is damaged: no samples of " + signal + " are laid out as its header says.");
    }
    SampleClock clock = stamps.clock();
    builder.timed(clock);
    builder.keepMarkersOutsideTheSignal();
    MarkerAlignment alignment = new MarkerAlignment(clock, recorderClock);
    markers.values().forEach(stream -> stream.place(alignment));
    alignment.warnings().forEach(builder::warn);

    List<Channel> declared = signal.channels();
    double[] scales = declared.stream().mapToDouble(Units::scale).toArray();
    List<Channel> channels = declared.stream().map(DeclaredChannels::scaled).toList();
    SignalReader.Source source =
        new SignalReader.Source(file.path(), contents.end(), file.size(), signal, scales);
    return builder.build(timing.rate(), channels, stamps.count(), () -> new SignalReader(source));
  }

  private void readTimes() {
    XdfSamples sample = new XdfSamples(file, signal, contents.end());
    ClockOffsets offsets = contents.clockOffsets(signal);
    int damaged = 0;
    for (XdfChunks chunk = new XdfChunks(file, contents.end()); chunk.next(); ) {
      if (chunk.tag() == XdfChunks.CLOCK_OFFSET) {
        noteRecorderClock(chunk);
      } else if (chunk.tag() == XdfChunks.SAMPLES && chunk.stream() == signal.id()) {
        damaged += sample.enter(chunk) ? 0 : 1;
        while (sample.next()) {
          stamps.add(offsets.correct(sample.stamp() * timing.unitSeconds()));
        }
      } else if (chunk.tag() == XdfChunks.SAMPLES) {
        XdfMarkers stream = markers.get(chunk.stream());
        damaged += stream == null || stream.read(chunk, stamps.count()) ? 0 : 1;
      }
    }
    if (damaged > 0) {
      builder.warn(damaged + " damaged chunks were left out.");
    }
  }

  private void noteRecorderClock(XdfChunks chunk) {
    if (chunk.end() - chunk.start() >= 2 * Double.BYTES && recorderClock.size() < Limits.MARKERS) {
      ByteBuffer bytes = file.read(chunk.start(), 2 * Double.BYTES);
      recorderClock.add(new Sighting(bytes.getDouble() + bytes.getDouble(), stamps.count()));
    }
  }

  /**
   * One pass over the signal's samples, in the part of the file that was there when it was opened.
   */
  private static final class SignalReader implements SampleReader {
    record Source(Path path, long end, long size, XdfStream signal, double[] scales) {}

    private final Source source;
    private final InputFile file;
    private final XdfChunks chunk;
    private final XdfSamples sample;

    SignalReader(Source source) {
      this.source = source;
      file = InputFile.open(source.path()).upTo(source.size());
      chunk = new XdfChunks(file, source.end());
      sample = new XdfSamples(file, source.signal(), source.end());
    }

    @Override
    public int read(double[] samples, int most) {
      double[] scales = source.scales();
      int count = 0;
      for (int at = 0; count < most && advance(); count++, at += scales.length) {
        sample.numbers(samples, at);
        for (int c = 0; c < scales.length; c++) {
          samples[at + c] *= scales[c];
        }
      }
      return count;
    }

    private boolean advance() {
      while (!sample.next()) {
        if (!chunk.next()) {
          return false;
        }
        if (chunk.tag() == XdfChunks.SAMPLES && chunk.stream() == source.signal().id()) {
          sample.enter(chunk);
        }
      }
      return true;
    }

    @Override
    public void close() {
      file.close();
    }
  }
}
