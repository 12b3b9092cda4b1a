package org.rolandic.protocol.recording.fif;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Triggers;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.fif.FifSamples.Buffer;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;
import org.rolandic.protocol.recording.input.Siblings;

/** Reads a raw FIF file, and the files that it was split into. Projections are not applied. */
@API(status = INTERNAL)
public final class FifReader {
  /** The first tag: the file's id, of its own type and 20 bytes long. */
  private static final String START = "\0\0\0d\0\0\0\u001f\0\0\0\u0014";

  private static final int MEASUREMENT_INFO_BLOCK = 101;
  private static final int RAW_BLOCK = 102;
  private static final int CONTINUOUS_BLOCK = 112;
  private static final int CHANNEL_BLOCK = 113;
  private static final int REFERENCE_BLOCK = 118;
  private static final int SHIELDED_RAW_BLOCK = 119;
  private static final int BAD_CHANNELS_BLOCK = 359;
  private static final int ANNOTATIONS_BLOCK = 3810;

  private static final int REFERENCE_ROLE = 115;
  private static final int REFERENCE_FILE = 118;
  private static final int RATE = 201;
  private static final int CHANNEL = 203;
  private static final int DESCRIPTIONS = 206;
  private static final int FIRST_SAMPLE = 208;
  private static final int LONG_CHANNEL_NAME = 258;
  private static final int BUFFER = 300;
  private static final int SKIPPED_BUFFERS = 301;
  private static final int CHANNEL_NAMES = 3507;
  private static final int ONSETS = 3568;
  private static final int NEXT_FILE_ROLE = 2;

  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          2,
          SampleType.INT16,
          3,
          SampleType.INT32,
          4,
          SampleType.FLOAT32,
          5,
          SampleType.FLOAT64,
          16,
          SampleType.INT16);

  /** Annotations that MNE puts where it joins two recordings. */
  private static final String JOIN = "EDGE boundary";

  private static final int MAX_BUFFERS = 1_000_000;
  private static final int MAX_SKIPPED_PER_STORED = 10;

  private final Path path;
  private final RecordingBuilder builder;
  private final List<FifChannel> channels = new ArrayList<>();
  private final List<Buffer> buffers = new ArrayList<>();
  private final Set<Path> parts = new HashSet<>();
  private List<String> bad = List.of();
  private List<String> descriptions = List.of();
  private float[] onsets = {};
  private double rate = Double.NaN;
  private long firstSample;
  private long samples;
  private long skippedSamples;
  private int pendingSkips;
  private int longNames;
  private int role;
  private String nextFile = "";

  private FifReader(Path path) {
    this.path = path;
    builder = new RecordingBuilder(path, "FIF");
  }

  public static boolean recognises(String head) {
    return head.startsWith(START);
  }

  public static FileRecording read(Path file) {
    return new FifReader(file).read();
  }

  private FileRecording read() {
    for (Optional<Path> part = Optional.of(path);
        part.isPresent() && parts.add(part.get());
        part = nextPart()) {
      try (InputFile file = InputFile.open(part.get())) {
        readPart(file);
      }
    }
    if (buffers.isEmpty()) {
      throw InputFile.bad(
          path,
          "is a FIF file with no continuous signal, such as epochs or an average. Name the raw file.");
    }
    if (skippedSamples > MAX_SKIPPED_PER_STORED * (samples - skippedSamples)) {
      throw InputFile.bad(path, "claims to have skipped nearly all its samples. It is damaged.");
    }
    builder.checkedRate(rate);
    builder.firstIndex(firstSample);
    addAnnotations();
    double[] scales = channels.stream().mapToDouble(FifChannel::scale).toArray();
    Set<String> badLabels = new HashSet<>(bad);
    List<Channel> described =
        channels.stream()
            .map(FifChannel::channel)
            .map(
                c ->
                    badLabels.contains(c.label()) && !Triggers.declared(c)
                        ? c.withType(Channel.BAD_TYPE)
                        : c)
            .toList();
    List<Buffer> stored = List.copyOf(buffers);
    return builder.build(rate, described, samples, () -> new FifSamples(stored, scales));
  }

  private Optional<Path> nextPart() {
    Optional<Path> part = Siblings.namedBy(path, nextFile).filter(file -> !parts.contains(file));
    if (part.isEmpty() && !nextFile.isEmpty()) {
      builder.warn(
          "The recording goes on in " + HeaderText.brief(nextFile) + ", which is not beside it.");
    }
    nextFile = "";
    return part;
  }

  private void readPart(InputFile file) {
    FifTags tag = new FifTags(file);
    while (tag.next()) {
      switch (tag.block()) {
        case RAW_BLOCK, CONTINUOUS_BLOCK, SHIELDED_RAW_BLOCK -> takeSamples(file, tag);
        case REFERENCE_BLOCK -> takeReference(tag);
        default -> {
          // Every part repeats the description.
          if (parts.size() == 1) {
            takeDescription(tag);
          }
        }
      }
    }
    if (tag.unfinished()) {
      builder.warn("The file was cut short or is damaged; " + samples + " samples were read.");
    }
  }

  private void takeDescription(FifTags tag) {
    int block = tag.block();
    if (block == MEASUREMENT_INFO_BLOCK && tag.kind() == RATE) {
      rate = tag.data(Float.BYTES).getFloat();
    } else if (block == MEASUREMENT_INFO_BLOCK && tag.kind() == CHANNEL && buffers.isEmpty()) {
      channels.add(FifChannel.of(tag));
      builder.checkedChannels(channels.size());
    } else if (block == CHANNEL_BLOCK
        && tag.kind() == LONG_CHANNEL_NAME
        && longNames < channels.size()) {
      channels.set(longNames, channels.get(longNames).withLabel(HeaderText.brief(tag.text())));
      longNames++;
    } else if (block == BAD_CHANNELS_BLOCK && tag.kind() == CHANNEL_NAMES) {
      bad = tag.names();
    } else if (block == ANNOTATIONS_BLOCK && tag.kind() == DESCRIPTIONS) {
      descriptions = tag.names();
    } else if (block == ANNOTATIONS_BLOCK && tag.kind() == ONSETS) {
      builder.expectMarkers(tag.size() / Float.BYTES);
      onsets = new float[tag.size() / Float.BYTES];
      tag.data(tag.size()).asFloatBuffer().get(onsets);
    }
  }

  private void takeReference(FifTags tag) {
    if (tag.kind() == REFERENCE_ROLE) {
      role = tag.integer();
    } else if (tag.kind() == REFERENCE_FILE && role == NEXT_FILE_ROLE) {
      nextFile = tag.text();
    }
  }

  private void takeSamples(InputFile file, FifTags tag) {
    if (tag.kind() == FIRST_SAMPLE && buffers.isEmpty()) {
      firstSample = tag.integer();
    } else if (tag.kind() == SKIPPED_BUFFERS) {
      pendingSkips = Math.max(0, tag.integer());
    } else if (tag.kind() == BUFFER) {
      SampleType type = TYPES.get(tag.type());
      if (type == null || buffers.size() > MAX_BUFFERS) {
        throw file.bad(
            "holds complex or damaged samples, or over " + MAX_BUFFERS + " buffers of them.");
      }
      long count = tag.size() / (type.bytes * builder.checkedChannels(channels.size()));
      skip(file.path(), pendingSkips * count);
      pendingSkips = 0;
      buffers.add(new Buffer(file.path(), tag.start(), count, type));
      samples += count;
    }
  }

  private void skip(Path file, long count) {
    if (buffers.isEmpty()) {
      firstSample += count;
    } else if (count > 0) {
      builder.gap(samples, 0);
      buffers.add(new Buffer(file, 0, count, null));
      samples += count;
      skippedSamples += count;
      builder.gap(samples, 0);
    }
  }

  /** Onsets count from the start of the acquisition, as the first sample's number does. */
  private void addAnnotations() {
    for (int i = 0; i < Math.min(onsets.length, descriptions.size()); i++) {
      long sample = Math.round(onsets[i] * rate - (double) firstSample);
      builder.marker(sample, builder.markerText(descriptions.get(i)));
      if (descriptions.get(i).equals(JOIN)) {
        builder.gap(sample, 0);
      }
    }
  }
}
