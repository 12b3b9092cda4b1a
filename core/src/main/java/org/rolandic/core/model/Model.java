package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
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
 * @param parameters the method's own, by name, as the user gave them
 * @param runs those in which it went on learning, oldest first
 * @param restProfile null if it was never measured
 * @param windowDecay 0 if the window weights its samples alike; else their weights fall off
 *     exponentially with age, with a time constant of so many windows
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
    List<String> trainedOn,
    Map<String, String> parameters,
    List<RunScore> runs,
    @Nullable RestProfile restProfile,
    double windowDecay) {
  /**
   * The decay that gives the noise and the mean age of a flat window, and a quicker first response.
   */
  @API(status = INTERNAL)
  public static final double EQUIVALENT_DECAY = 0.5;

  private static final double MAX_WORKING_RATE_HZ = 20_000;
  private static final double MAX_WINDOW_SECONDS = 60;

  public Model {
    electrodes = List.copyOf(electrodes);
    classes = List.copyOf(classes);
    members = List.copyOf(members);
    trainedOn = List.copyOf(trainedOn);
    parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    runs = List.copyOf(runs);
    ModelChecks.require(windowDecay >= 0 && windowDecay <= 1, "the window's decay is out of range");
    ModelChecks.require(
        restProfile == null || restProfile.scoreMean().length == classes.size(),
        "the rest profile needs one value a class");
    ModelChecks.require(rate > 0 && rate <= Limits.RATE, "the sample rate is out of range");
    ModelChecks.require(
        decimation >= 1
            && decimation <= Decimator.factorFor(rate, new Band(1, 2))
            && rate / decimation <= MAX_WORKING_RATE_HZ,
        "the decimation does not suit the sample rate");
    ModelChecks.require(
        window * rate >= decimation && window <= MAX_WINDOW_SECONDS, "the window is out of range");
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

  /** With a flat window, and no parameters, runs or rest profile. */
  public Model(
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
    this(
        method,
        rate,
        decimation,
        sourceChannels,
        electrodes,
        classes,
        band,
        interval,
        window,
        members,
        trainedOn,
        Map.of(),
        List.of(),
        null,
        0);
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

  /** A sentence if it cannot learn from further trials. */
  public Optional<String> whyCannotLearn() {
    return cued()
        .map(
            course ->
                "The method "
                    + method
                    + " decides once for each cue and cannot learn while it runs; train it again with the new trials, or use auto.");
  }

  @API(status = INTERNAL)
  public Optional<RestProfile> rest() {
    return Optional.ofNullable(restProfile);
  }

  @API(status = INTERNAL)
  public Model withMembers(List<Member> next) {
    return new Model(
        method,
        rate,
        decimation,
        sourceChannels,
        electrodes,
        classes,
        band,
        interval,
        window,
        next,
        trainedOn,
        parameters,
        runs,
        restProfile,
        windowDecay);
  }

  @API(status = INTERNAL)
  public Model withElectrodes(List<Electrode> next) {
    return new Model(
        method,
        rate,
        decimation,
        sourceChannels,
        next,
        classes,
        band,
        interval,
        window,
        members,
        trainedOn,
        parameters,
        runs,
        restProfile,
        windowDecay);
  }

  @API(status = INTERNAL)
  public Model withParameters(Map<String, String> next) {
    return new Model(
        method,
        rate,
        decimation,
        sourceChannels,
        electrodes,
        classes,
        band,
        interval,
        window,
        members,
        trainedOn,
        next,
        runs,
        restProfile,
        windowDecay);
  }

  @API(status = INTERNAL)
  public Model withRuns(List<RunScore> next) {
    return new Model(
        method,
        rate,
        decimation,
        sourceChannels,
        electrodes,
        classes,
        band,
        interval,
        window,
        members,
        trainedOn,
        parameters,
        next,
        restProfile,
        windowDecay);
  }

  @API(status = INTERNAL)
  public Model withWindowDecay(double next) {
    return new Model(
        method,
        rate,
        decimation,
        sourceChannels,
        electrodes,
        classes,
        band,
        interval,
        window,
        members,
        trainedOn,
        parameters,
        runs,
        restProfile,
        next);
  }

  @API(status = INTERNAL)
  public Model withRest(RestProfile next) {
    return new Model(
        method,
        rate,
        decimation,
        sourceChannels,
        electrodes,
        classes,
        band,
        interval,
        window,
        members,
        trainedOn,
        parameters,
        runs,
        next,
        windowDecay);
  }
}
