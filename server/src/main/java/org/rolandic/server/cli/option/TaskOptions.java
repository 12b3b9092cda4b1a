package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.PositionsFile;
import picocli.CommandLine.Option;

/** What a new model must be told, whether it is trained or generic: its task and its cap. */
@API(status = INTERNAL)
public final class TaskOptions {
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
      names = "--interval",
      paramLabel = "START-END",
      description =
          "The part of each trial that counts, in seconds after the cue. Default: 0.5-3.5.")
  private @Nullable Interval interval;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description =
          "Electrode positions: a label and x (right), y (nose), z (up) in each row. Default: by 10-05 label.")
  private @Nullable Path positions;

  /** Those that were named, or else the recordings' Graz cues; none if these are fewer than two. */
  public List<MentalClass> classes(List<Recording> recordings) {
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

  public Optional<Interval> interval() {
    return Optional.ofNullable(interval);
  }

  /** By label; none unless a file was given. */
  public Map<String, Position> positions() {
    return positions == null ? Map.of() : PositionsFile.read(positions);
  }

  boolean anyGiven() {
    return classes != null || rest != null || interval != null || positions != null;
  }
}
