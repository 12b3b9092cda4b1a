package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Recording;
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

  @Mixin private TaskOptions task;

  @Option(
      names = "--band",
      paramLabel = "LOW-HIGH",
      description = "The pass band, in Hz. Default: 7-30, and up to 8 for evd and tv.")
  private @Nullable Band band;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description =
          "How much signal one decision rests on. Default: 0.64 for auto, and 1 for the other methods.")
  private @Nullable Double window;

  @Mixin private ChannelOptions channels;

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
            .withClasses(task.classes(recordings))
            .withPositions(task.positions())
            .withChannels(channels.request())
            .withRejection(reject == DecodingOptions.Switch.on);
    options = band == null ? options : options.withBand(band);
    options = task.interval().map(options::withInterval).orElse(options);
    options = window == null ? options : options.withWindow(window);
    return disturbances == null
        ? options
        : options.withDisturbances(disturbances.stream().map(files::open).toList());
  }
}
