package org.rolandic.protocol.recording.eeglab;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.builder.FileRecording;
import org.rolandic.protocol.recording.builder.RecordingBuilder;
import org.rolandic.protocol.recording.electrodes.HeadAxes;
import org.rolandic.protocol.recording.input.HeaderText;
import org.rolandic.protocol.recording.input.InputFile;
import org.rolandic.protocol.recording.input.SampleType;
import org.rolandic.protocol.recording.input.Siblings;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads a continuous EEGLAB data set, whose samples are in its {@code .set} or in an {@code .fdt}.
 */
@API(status = INTERNAL)
public final class EeglabReader {
  /** The event that EEGLAB puts between two samples where it has cut or joined the signal. */
  private static final String BOUNDARY = "boundary";

  private final Path path;
  private final SetFile set;
  private final RecordingBuilder builder;

  private EeglabReader(Path path) {
    this.path = path;
    set = new SetFile(path);
    builder = new RecordingBuilder(path, "EEGLAB");
  }

  /** The data set that this file is, or that it holds the samples of. */
  public static Optional<Path> setFor(InputFile file) {
    if (file.head().startsWith("MATLAB 5")) {
      return Optional.of(file.path());
    }
    return Siblings.extension(file.path()).equals(".fdt")
        ? Siblings.withExtension(file.path(), ".set")
        : Optional.empty();
  }

  public static FileRecording read(Path set) {
    return new EeglabReader(set).read();
  }

  private FileRecording read() {
    if (Double.isNaN(number(set.field("srate"))) || Double.isNaN(number(set.field("nbchan")))) {
      throw InputFile.bad(
          path,
          "is a MATLAB file, but no whole EEGLAB data set. Save it with EEGLAB's pop_saveset, or export it as EDF.");
    }
    if (number(set.field("trials")) > 1) {
      throw InputFile.bad(path, "is an EEGLAB data set cut into epochs. Name the continuous one.");
    }
    int width = builder.checkedChannels(number(set.field("nbchan")));
    double rate = builder.checkedRate(number(set.field("srate")));
    SampleMatrix matrix = set.samples().orElseGet(this::samplesBeside);
    long held = matrix.bytes() / ((long) width * matrix.type().bytes);
    double claimed = number(set.field("pnts"));
    if (claimed > (double) held && !matrix.file().equals(path)) {
      builder.warn("The data file was cut short; its " + held + " whole samples were read.");
    } else if (claimed != (double) held) {
      throw InputFile.bad(
          path, "is damaged: its samples are not as many as its nbchan and pnts say.");
    }
    addEvents();
    List<Channel> channels = IntStream.range(0, width).mapToObj(this::channel).toList();
    return builder.build(rate, channels, held, () -> matrix.open(width, held));
  }

  private SampleMatrix samplesBeside() {
    String name = text(set.field("data"));
    if (name.toLowerCase(Locale.ROOT).endsWith(".dat")) {
      throw InputFile.bad(
          path, "keeps its samples in EEGLAB's old .dat form. Load it and save it again.");
    }
    Path data =
        Siblings.namedBy(path, name)
            .orElseThrow(
                () ->
                    InputFile.bad(
                        path,
                        "needs its data file \""
                            + HeaderText.brief(name)
                            + "\" in the same folder."));
    try (InputFile file = InputFile.open(data)) {
      return new SampleMatrix(
          data, -1, 0, file.size(), SampleType.FLOAT32, ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** EEGLAB keeps every channel in µV. */
  private Channel channel(int index) {
    Array places = set.field("chanlocs");
    Position place =
        new Position(
            number(member(places, "X", index)),
            number(member(places, "Y", index)),
            number(member(places, "Z", index)));
    boolean placed = place.length() > 0 && Double.isFinite(place.length());
    return DeclaredChannels.scaled(
        new Channel(
            HeaderText.brief(text(member(places, "labels", index))),
            HeaderText.brief(text(member(places, "type", index))),
            Units.MICROVOLTS,
            placed ? oriented(place) : null));
  }

  /** The nose is along +X unless the data set says otherwise. */
  private Position oriented(Position place) {
    Position turned = HeadAxes.fromNoseAndLeft(place);
    return switch (text(member(set.field("chaninfo"), "nosedir", 0))) {
      case "+Y" -> place;
      case "-Y" -> HeadAxes.fromNoseAndLeft(turned);
      case "-X" -> HeadAxes.fromNoseAndLeft(HeadAxes.fromNoseAndLeft(turned));
      default -> turned;
    };
  }

  /** Latencies count samples from 1, and may lie between two. */
  private void addEvents() {
    Array events = set.field("event");
    int count = events instanceof Struct ? events.getNumElements() : 0;
    builder.expectMarkers(count);
    int untimed = 0;
    for (int e = 0; e < count; e++) {
      double latency = number(member(events, "latency", e));
      String type = text(member(events, "type", e));
      if (!Double.isFinite(latency)) {
        untimed++;
        continue;
      }
      long sample = Math.max(Math.round(latency - 1), latency >= 0 ? 0 : Long.MIN_VALUE);
      builder.marker(sample, builder.markerText(type));
      if (type.equals(BOUNDARY)) {
        builder.gap(sample, 0);
      }
    }
    if (untimed > 0) {
      builder.warn(untimed + " events with no latency were left out.");
    }
  }

  private static @Nullable Array member(Array array, String field, int index) {
    return array instanceof Struct struct
            && index < struct.getNumElements()
            && struct.getFieldNames().contains(field)
        ? struct.get(field, index)
        : null;
  }

  private static double number(@Nullable Array array) {
    return array instanceof Matrix matrix && matrix.getNumElements() == 1
        ? matrix.getDouble(0)
        : Double.NaN;
  }

  private static String text(@Nullable Array array) {
    if (array instanceof Char characters) {
      return characters.asCharSequence().toString().strip();
    }
    return Double.isNaN(number(array)) ? "" : HeaderText.code(number(array));
  }
}
