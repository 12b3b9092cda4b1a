package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.PositionsFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to learn from, for every command that trains on files. */
@API(status = INTERNAL)
public final class TrainingDataOptions {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Recordings of one person and one montage, in the order of time.")
  private List<Path> paths;

  @Option(
      names = "--class",
      paramLabel = "NAME=MARKER",
      description =
          "A class and the marker that cues it, or several between commas. Give two to four: they pull to -x, +x, -y and +y. Graz codes need none.")
  private @Nullable List<String> classes;

  @Option(
      names = "--rest",
      paramLabel = "NAME",
      description = "The class that stands for doing nothing, and pulls nowhere.")
  private @Nullable String rest;

  @Option(
      names = "--band",
      paramLabel = "LOW-HIGH",
      description = "The pass band, in Hz. Default: 7-30, and up to 8 for evd and tv.")
  private @Nullable Band band;

  @Option(
      names = "--interval",
      paramLabel = "START-END",
      description =
          "The part of each trial to learn from, in seconds after the cue. Default: 0.5-3.5.")
  private @Nullable Interval interval;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "How much signal one decision rests on. Default: 1.")
  private @Nullable Double window;

  @Mixin private ChannelOptions channels;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description =
          "Electrode positions: a label and x (right), y (nose), z (up) in each row. Default: by 10-05 label.")
  private @Nullable Path positions;

  @Option(
      names = "--disturbance",
      paramLabel = "FILE",
      description = "A recording of what icsp should ignore, such as eyes open and closed.")
  private @Nullable List<Path> disturbances;

  @Option(
      names = "--reject",
      paramLabel = "on|off",
      defaultValue = "on",
      description = "Leave out outlying trials and channels.")
  private DecodingOptions.Switch reject;

  @Mixin private FileOptions files;

  public List<Recording> recordings() {
    return files.openDistinct(paths);
  }

  /** The files that are read, which no output may replace. */
  public List<Path> inputs() {
    return Stream.concat(paths.stream(), Stream.ofNullable(disturbances).flatMap(List::stream))
        .toList();
  }

  public TrainingOptions options(List<Recording> recordings) {
    TrainingOptions options =
        TrainingOptions.DEFAULT
            .withClasses(classes(recordings))
            .withChannels(channels.request())
            .withRejection(reject == DecodingOptions.Switch.on);
    options = band == null ? options : options.withBand(band);
    options = interval == null ? options : options.withInterval(interval);
    options = window == null ? options : options.withWindow(window);
    options = positions == null ? options : options.withPositions(PositionsFile.read(positions));
    return disturbances == null
        ? options
        : options.withDisturbances(disturbances.stream().map(files::open).toList());
  }

  private List<MentalClass> classes(List<Recording> recordings) {
    Map<String, List<String>> markers = new LinkedHashMap<>();
    if (classes == null) {
      List<MentalClass> graz = Cues.grazClasses(recordings);
      if (graz.size() < 2) {
        return List.of();
      }
      graz.forEach(mental -> markers.put(mental.name(), mental.markers()));
    } else {
      for (String entry : classes) {
        String[] parts = entry.split("=", 2);
        if (parts.length < 2 || parts[1].isBlank()) {
          throw new BadInputException(
              "--class needs a name and a marker, as in left=T1, not '" + entry + "'.");
        }
        markers
            .computeIfAbsent(parts[0].strip(), name -> new ArrayList<>())
            .addAll(texts(parts[1], recordings));
      }
    }
    if (rest != null && !markers.containsKey(rest)) {
      throw new BadInputException(
          "--rest must name one of the classes "
              + Text.list(markers.keySet())
              + ", not '"
              + rest
              + "'.");
    }
    return markers.entrySet().stream()
        .map(c -> new MentalClass(c.getKey(), c.getValue(), c.getKey().equals(rest)))
        .toList();
  }

  /** Commas part markers, unless a marker with those very commas occurs. */
  private static List<String> texts(String given, List<Recording> recordings) {
    boolean whole =
        recordings.stream()
            .flatMap(r -> r.markers().stream())
            .anyMatch(m -> m.text().strip().equalsIgnoreCase(given.strip()));
    return whole
        ? List.of(given)
        : Arrays.stream(given.split(",", -1))
            .map(String::strip)
            .filter(text -> !text.isEmpty())
            .toList();
  }
}
