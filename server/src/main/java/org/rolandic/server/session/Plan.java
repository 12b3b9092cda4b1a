package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.trial.Selection;
import org.rolandic.core.BadInputException;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Interval;
import org.rolandic.server.session.paradigm.ParadigmSettings;

/**
 * One calibration, as the user has set it up.
 *
 * @param classes in the order −x, +x, −y, +y: {@code left}, {@code right}, {@code foot}, {@code
 *     tongue}, {@code rest} or {@code name=marker}. With external cues there may be none, for the
 *     Graz cues that come.
 * @param trials of each class; with external cues, 0 goes on until it is stopped
 * @param runLength how many trials, of all classes, come between two breaks
 * @param external whether another program or a script gives the cues
 */
@API(status = INTERNAL)
public record Plan(
    List<String> classes,
    int trials,
    int runLength,
    Timing timing,
    boolean external,
    String method) {
  public static final Plan USUAL =
      new Plan(List.of("left", "right"), 30, 20, Timing.USUAL, false, "auto");

  /** Training refuses a class with fewer trials. */
  public static final int FEWEST_TRIALS = Selection.FEWEST_TRIALS;

  private static final double REACTION_SECONDS = 0.5;

  public Plan {
    classes = List.copyOf(classes);
    List<MentalClass> parsed = ClassSyntax.parse(classes);
    if (!(external && classes.isEmpty()) && (parsed.size() < 2 || parsed.size() > 4)) {
      throw new BadInputException(
          "A calibration needs at least two classes and at most four, not " + parsed.size() + ".");
    }
    requireTrials(trials, external);
    RangeCheck.require("The number of trials a run", runLength, 1, 4000, "");
    // What training would refuse is refused before the person has sat through it.
    TrainingOptions.DEFAULT.withMethod(method).withClasses(parsed);
    if (method.equalsIgnoreCase("icsp") && timing.eyes() == 0 && !external) {
      throw new BadInputException(
          "The method icsp learns from the eyes-open, eyes-closed block; add one.");
    }
    if (!external && parsed.stream().anyMatch(mental -> mental.markers().get(0).contains("*"))) {
      throw new BadInputException(
          "Rolandic cannot send a marker with the wildcard *; that is for another program's cues.");
    }
  }

  /** Refuses a number of trials a class that this plan could not have. */
  void requireTrials(int count) {
    requireTrials(count, external);
  }

  private static void requireTrials(int count, boolean external) {
    RangeCheck.require("The number of trials a class", count, external ? 0 : 1, 1000, "");
  }

  ParadigmSettings paradigm() {
    return new ParadigmSettings(classes, runLength, timing, external);
  }

  /** The part of each trial that training learns from. */
  Interval interval() {
    return new Interval(REACTION_SECONDS, timing.cue());
  }
}
