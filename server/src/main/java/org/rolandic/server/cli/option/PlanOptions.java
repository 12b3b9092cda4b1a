package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Timing;
import picocli.CommandLine.Option;

/** The options that lay out a calibration. */
@API(status = INTERNAL)
public final class PlanOptions {
  @Option(
      names = "--classes",
      split = ",",
      paramLabel = "CLASS",
      description =
          "Two to four of left, right, foot, tongue and rest, or how many of those. Default: left,right; with another program's cues, the Graz cues that come.")
  private @Nullable List<String> classes;

  @Option(
      names = "--class",
      paramLabel = "NAME=MARKER",
      description =
          "In place of --classes: a class, and the markers that cue it, as in train; * stands for any text. Give two to four.")
  private @Nullable List<String> marked;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Of each class. Default: 30; with another program's cues, as many as it gives.")
  private @Nullable Integer trials;

  @Option(
      names = "--cross",
      paramLabel = "SECONDS",
      description = "The fixation cross before each cue.")
  private double cross = Timing.USUAL.cross();

  @Option(
      names = "--cue",
      paramLabel = "SECONDS",
      description = "How long the person imagines. Training uses it from 0.5 s on.")
  private double cue = Timing.USUAL.cue();

  @Option(
      names = "--pause",
      paramLabel = "MIN-MAX",
      description = "The seconds between two trials, drawn at random. Default: 1.5-3.")
  private @Nullable Interval pause;

  @Option(names = "--run", paramLabel = "N", description = "The trials between two breaks.")
  private int runLength = Plan.USUAL.runLength();

  @Option(names = "--break", paramLabel = "SECONDS", description = "The break between two runs.")
  private double rest = Timing.USUAL.rest();

  @Option(
      names = "--eyes",
      paramLabel = "SECONDS",
      description = "Begin with so long of eyes open, then of eyes closed.")
  private double eyes = Timing.USUAL.eyes();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "The method to train; 'rolandic train --help' lists them.")
  private String method = Plan.USUAL.method();

  public Plan plan(boolean external) {
    Interval between =
        pause != null
            ? pause
            : new Interval(Timing.USUAL.shortestPause(), Timing.USUAL.longestPause());
    if (trials != null) {
      OptionRanges.require("--trials", trials, Plan.FEWEST_TRIALS, 1000);
    }
    return new Plan(
        classes(external),
        trials != null ? trials : external ? 0 : Plan.USUAL.trials(),
        runLength,
        new Timing(cross, cue, between.start(), between.end(), rest, eyes),
        external,
        method);
  }

  private List<String> classes(boolean external) {
    if (classes != null && marked != null) {
      throw new BadInputException("Give the classes with --classes or with --class, not both.");
    }
    if (classes != null && classes.size() == 1 && classes.get(0).matches("[2-4]")) {
      return GrazCode.CUES.stream()
          .limit(Integer.parseInt(classes.get(0)))
          .map(GrazCode::className)
          .toList();
    }
    return marked != null
        ? marked
        : classes != null ? classes : external ? List.of() : Plan.USUAL.classes();
  }
}
