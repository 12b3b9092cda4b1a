package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;

/**
 * Which signal a calibration is to learn from.
 *
 * @param window how many seconds one decision rests on
 * @param reject whether outlying trials and channels are left out; broken ones always are
 */
@API(status = INTERNAL)
public record Selection(
    List<MentalClass> classes,
    Band band,
    Interval interval,
    double window,
    ChannelRequest channels,
    boolean reject) {
  /** With fewer, a fold inside a fold could not estimate a class's spread. */
  public static final int FEWEST_TRIALS = 4;

  /** Whether every class has enough trials that are used. */
  boolean isServedBy(List<Trial> trials) {
    return IntStream.range(0, classes.size()).allMatch(k -> count(trials, k) >= FEWEST_TRIALS);
  }

  /** Refuses too few trials, with all that the user needs to see why. */
  void requireEnough(List<Trial> trials, List<Recording> recordings) {
    if (isServedBy(trials)) {
      return;
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        IntStream.range(0, classes.size())
            .mapToObj(k -> classes.get(k).name() + " has " + count(trials, k))
            .collect(
                Collectors.joining(
                    ", ",
                    "Each class needs at least " + FEWEST_TRIALS + " trials, but ",
                    "; check the classes' markers, or record more.")));
    sentences.addAll(Trial.summary(trials));
    sentences.add(Cues.markersFound(recordings));
    throw new BadInputException(String.join(" ", sentences));
  }

  private static long count(List<Trial> trials, int label) {
    return trials.stream().filter(trial -> trial.used() && trial.label() == label).count();
  }
}
