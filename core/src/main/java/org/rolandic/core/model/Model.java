package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.rolandic.core.filter.Decimator;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Limits;

/**
 * All that is needed to turn one person's EEG into decisions.
 *
 * @param method the trainer that made it
 * @param rate the source's sample rate, in Hz
 * @param decimation how many of the source's samples make one at the working rate
 * @param sourceChannels how many channels the calibration's source had
 * @param interval the part of a trial that training used
 * @param window how many seconds of signal one decision rests on
 * @param trainedOn the fingerprints of the recordings that it learnt from
 */
@API(status = STABLE)
public record Model(
    String method,
    double rate,
    int decimation,
    int sourceChannels,
    List<Electrode> electrodes,
    List<MentalClass> classes,
    Band band,
    Interval interval,
    double window,
    List<Member> members,
    List<String> trainedOn) {
  private static final double HIGHEST_WORKING_RATE = 20_000;
  private static final double LONGEST_WINDOW = 60;

  public Model {
    electrodes = List.copyOf(electrodes);
    classes = List.copyOf(classes);
    members = List.copyOf(members);
    trainedOn = List.copyOf(trainedOn);
    ModelChecks.require(rate > 0 && rate <= Limits.RATE, "the sample rate is out of range");
    ModelChecks.require(
        decimation >= 1
            && decimation <= Decimator.factorFor(rate, new Band(1, 2))
            && rate / decimation <= HIGHEST_WORKING_RATE,
        "the decimation does not suit the sample rate");
    ModelChecks.require(
        window * rate >= decimation && window <= LONGEST_WINDOW, "the window is out of range");
    ModelChecks.require(
        classes.size() >= 2 && classes.size() <= 4, "there must be two to four classes");
    ModelChecks.require(!members.isEmpty(), "there must be a member");
    for (Electrode electrode : electrodes) {
      ModelChecks.require(
          electrode.sourceIndex() < sourceChannels, "a channel lies outside its source");
    }
    for (Member member : members) {
      ModelChecks.require(
          member.classifier().bias().length == classes.size(), "each class needs a score");
      for (Stage stage : member.stages()) {
        ModelChecks.require(
            stage.channels() == electrodes.size(), "a filter needs one weight a channel");
      }
    }
  }

  /** The rate at which the stages run, in Hz. */
  public double workingRate() {
    return rate / decimation;
  }

  /** The window's length in samples of the working rate. */
  public int windowSamples() {
    return (int) Math.round(window * workingRate());
  }

  /** The stage by which it decides once for each cue; empty if it decides all the time. */
  public Optional<TimeCourse> cued() {
    return members.stream()
        .flatMap(member -> member.stages().stream())
        .filter(TimeCourse.class::isInstance)
        .map(TimeCourse.class::cast)
        .findFirst();
  }

  public List<String> classNames() {
    return classes.stream().map(MentalClass::name).toList();
  }
}
