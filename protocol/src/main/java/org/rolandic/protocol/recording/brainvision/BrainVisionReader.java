package org.rolandic.protocol.recording.brainvision;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.binary.RecordLayout;
import org.rolandic.protocol.recording.binary.RecordReader;
import org.rolandic.protocol.recording.binary.StoredChannel;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;
import org.rolandic.protocol.recording.input.Siblings;

/** Reads BrainVision's three files: the header, the markers and the samples. */
@API(status = INTERNAL)
public final class BrainVisionReader {
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "INT_16", SampleType.INT16,
          "UINT_16", SampleType.UINT16,
          "INT_32", SampleType.INT32,
          "IEEE_FLOAT_32", SampleType.FLOAT32);

  private final BrainVisionFile header;
  private final RecordingBuilder builder;
  private boolean started;
  private int damaged;

  private BrainVisionReader(BrainVisionFile header) {
    this.header = header;
    builder = new RecordingBuilder(header.path(), "BrainVision");
  }

  public static FileRecording read(BrainVisionFile header) {
    return new BrainVisionReader(header).read();
  }

  private FileRecording read() {
    int width =
        builder.checkedChannels(number("NumberOfChannels", header.common("NumberOfChannels")));
    double rate =
        builder.checkedRate(1e6 / number("SamplingInterval", header.common("SamplingInterval")));
    String domain = header.common("DataType");
    if (!domain.isEmpty() && !domain.equalsIgnoreCase("TIMEDOMAIN")) {
      throw bad("holds " + domain + " data. Export the signal over time.");
    }
    Path data =
        header
            .sibling("DataFile")
            .orElseThrow(
                () ->
                    bad(
                        "needs its data file \""
                            + HeaderText.brief(header.common("DataFile"))
                            + "\" in the same folder."));
    List<Channel> channels = new ArrayList<>();
    double[] scales = new double[width];
    for (int c = 0; c < width; c++) {
      List<String> fields = channelFields(c);
      String unit = fields.get(3).isBlank() ? Units.MICROVOLTS : fields.get(3);
      Channel declared = new Channel(fields.get(0), "", unit, position(c));
      double resolution =
          fields.get(2).isBlank() ? 1 : number("the resolution of Ch" + (c + 1), fields.get(2));
      scales[c] = resolution * Units.scale(declared);
      channels.add(DeclaredChannels.scaled(declared));
    }
    readMarkers();
    boolean vectorized = header.common("DataOrientation").equalsIgnoreCase("VECTORIZED");
    if (header.common("DataFormat").equalsIgnoreCase("ASCII")) {
      AsciiSamples text = AsciiSamples.scan(header, data, scales, vectorized, builder);
      return builder.build(rate, channels, text.count(), text::open);
    }
    RecordLayout layout = binaryLayout(data, scales, vectorized);
    return builder.build(rate, channels, layout.samples(), () -> new RecordReader(layout));
  }

  /** Channel after channel is one record with all the samples; sample after sample is many. */
  private RecordLayout binaryLayout(Path data, double[] scales, boolean vectorized) {
    String format = header.get("Binary Infos", "BinaryFormat");
    SampleType type = TYPES.get(format.toUpperCase(Locale.ROOT));
    if (type == null) {
      throw bad(
          "stores its samples as \""
              + HeaderText.brief(format)
              + "\". Export them in INT_16 or IEEE_FLOAT_32.");
    }
    // The V-Amp's own recorder stores one more channel than it declares.
    int stored = scales.length + (Siblings.extension(header.path()).equals(".ahdr") ? 1 : 0);
    long samples = samples(data, stored * type.bytes, vectorized);
    long perRecord = vectorized ? samples : 1;
    List<StoredChannel> channels =
        IntStream.range(0, scales.length)
            .mapToObj(
                c ->
                    new StoredChannel(
                        c * perRecord * type.bytes,
                        perRecord,
                        type,
                        new StoredChannel.Scale(scales[c], 0),
                        false))
            .toList();
    boolean bigEndian = header.get("Binary Infos", "UseBigEndianOrder").equalsIgnoreCase("YES");
    return new RecordLayout(
        data,
        0,
        perRecord * stored * type.bytes,
        vectorized ? 1 : samples,
        channels,
        bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private long samples(Path data, int sampleBytes, boolean vectorized) {
    try (InputFile file = InputFile.open(data)) {
      long held = file.size() / sampleBytes;
      double claimed = HeaderText.number(header.common("DataPoints"));
      if (claimed > (double) held || file.size() % sampleBytes != 0) {
        if (vectorized) {
          throw file.bad(
              "was cut short, and stores channel after channel, so channels are missing.");
        }
        builder.warn("The data file was cut short; its " + held + " whole samples were read.");
      }
      return vectorized && claimed >= 1 ? (long) claimed : held;
    }
  }

  /** Name, reference, resolution and unit. */
  private List<String> channelFields(int channel) {
    String entry = header.get("Channel Infos", "Ch" + (channel + 1));
    if (entry.isEmpty()) {
      throw bad(
          "has no line for its channel Ch" + (channel + 1) + ". It was cut short or is damaged.");
    }
    List<String> fields = BrainVisionFile.fields(entry, 5);
    // No unit is a number, so that is the rest of a resolution with a decimal comma.
    return fields.get(2).matches("\\d+") && fields.get(3).matches("\\d+")
        ? List.of(fields.get(0), fields.get(1), fields.get(2) + "." + fields.get(3), fields.get(4))
        : fields;
  }

  private @Nullable Position position(int channel) {
    List<String> fields =
        BrainVisionFile.fields(header.get("Coordinates", "Ch" + (channel + 1)), 3);
    double theta = Math.toRadians(HeaderText.number(fields.get(1)));
    double phi = Math.toRadians(HeaderText.number(fields.get(2)));
    Position direction =
        new Position(
            Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta));
    Position position = direction.times(HeaderText.number(fields.get(0)));
    // A radius of 0 says that the position is unknown.
    return position.length() > 0 && Double.isFinite(position.length()) ? position : null;
  }

  private void readMarkers() {
    header
        .sibling("MarkerFile")
        .flatMap(file -> BrainVisionFile.read(file, this::addMarker))
        .ifPresent(builder::warn);
    String name = HeaderText.brief(header.common("MarkerFile"));
    if (!started && !name.isEmpty()) {
      builder.warn("The marker file \"" + name + "\" is empty, or is not beside the header.");
    }
    if (damaged > 0) {
      builder.warn(damaged + " markers with no position were left out.");
    }
  }

  private void addMarker(String section, String key, String value) {
    if (!section.equals("marker infos") || !key.startsWith("mk")) {
      return;
    }
    List<String> fields = BrainVisionFile.fields(value, 3);
    double position = HeaderText.number(fields.get(2));
    long sample = Math.round(position - 1);
    boolean segment = fields.get(0).equals("New Segment");
    if (Double.isNaN(position)) {
      damaged++;
    } else if (!segment || started) {
      builder.marker(sample, builder.markerText(fields.get(0) + "/" + fields.get(1)));
    }
    if (segment) {
      builder.gap(sample, 0);
    }
    started = true;
  }

  private double number(String meaning, String text) {
    double number = HeaderText.number(text);
    if (!Double.isFinite(number)) {
      throw bad("has a damaged header: " + meaning + " reads \"" + HeaderText.brief(text) + "\".");
    }
    return number;
  }

  private BadInputException bad(String predicate) {
    return InputFile.bad(header.path(), predicate);
  }
}
