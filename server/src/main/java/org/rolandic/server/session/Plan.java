package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;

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
  public static final int FEWEST_TRIALS = 4;

  /** The person needs so many seconds to take in a cue. */
  private static final double REACTION = 0.5;

  public Plan {
    classes = List.copyOf(classes);
    if (!(external && classes.isEmpty())) {
      Ranges.require("The number of classes", classes.size(), 2, 4, "");
    }
    Ranges.require("The number of trials a class", trials, external ? 0 : 1, 1000, "");
    Ranges.require("The number of trials a run", runLength, 1, 4000, "");
    // What training would refuse is refused before the person has sat through it.
    TrainingOptions.DEFAULT
        .withMethod(method)
        .withClasses(classes.stream().map(Plan::parse).toList());
    if (method.equalsIgnoreCase("icsp") && timing.eyes() == 0 && !external) {
      throw new BadInputException(
          "The method icsp learns from the eyes-open, eyes-closed block; add one.");
    }
  }

  /** The same, with another number of trials a class. */
  Plan withTrials(int count) {
    return new Plan(classes, count, runLength, timing, external, method);
  }

  /** The classes to cue or to listen for. */
  List<MentalClass> mentalClasses() {
    List<String> named =
        classes.isEmpty() ? GrazCode.CUES.stream().map(GrazCode::className).toList() : classes;
    return named.stream().map(Plan::parse).toList();
  }

  /** The part of each trial that training learns from. */
  Interval interval() {
    return new Interval(REACTION, timing.cue());
  }

  private static MentalClass parse(String text) {
    String[] parts = text.split("=", 2);
    String name = parts[0].strip();
    List<String> markers =
        parts.length == 1
            ? List.of(
                GrazCode.of(name).filter(GrazCode.CUES::contains).map(GrazCode::text).orElse(name))
            : Arrays.stream(parts[1].split(",", -1)).map(String::strip).toList();
    if (markers.contains("")) {
      throw new BadInputException(
          "The class '" + text + "' lacks a marker; write it as in left=T1.");
    }
    return new MentalClass(name, markers, name.equalsIgnoreCase("rest"));
  }
}
