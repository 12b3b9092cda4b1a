package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.core.cue.ClassSyntax;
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
          "A class and the marker that cues it, or several between commas; * stands for any text. Give two to four: they pull to -x, +x, -y and +y. Graz codes need none.")
  private @Nullable List<String> classes;

  @Option(
      names = "--rest",
      paramLabel = "NAME",
      description =
          "The class that stands for doing nothing, and pulls nowhere. Default: the one named rest.")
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
    List<String> entries = classes;
    if (entries == null) {
      List<MentalClass> graz = Cues.grazClasses(recordings);
      if (graz.size() < 2) {
        return List.of();
      }
      entries = graz.stream().map(c -> ClassSyntax.format(c.name(), c.markers())).toList();
    }
    return ClassSyntax.parse(entries, rest, Cues.markerTexts(recordings));
  }
}
