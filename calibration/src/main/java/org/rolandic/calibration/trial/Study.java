package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.Recording;

/**
 * What some recordings hold for training, once broken and outlying parts are left out.
 *
 * @param trials the epochs that are used
 * @param background windows from all over the calibration, pauses included
 * @param disturbance windows from eyes blocks and disturbance recordings; there may be none
 * @param channels the channels that are used, under the user's labels
 * @param electrodes the same, as a model remembers them
 * @param cues every trial, used or not
 * @param channelsLeftOut for each label why, to follow it: "is flat"
 */
@API(status = INTERNAL)
public record Study(
    Trials trials,
    Trials background,
    Trials disturbance,
    List<Channel> channels,
    List<Electrode> electrodes,
    List<Trial> cues,
    Map<String, String> channelsLeftOut,
    List<String> notes) {
  /** Recordings whose amplitudes differ this many times are in different units. */
  private static final double OTHER_UNIT_RATIO = 100;

  /**
   * Reads and screens the recordings. {@code progress} is told the share read.
   *
   * @throws BadInputException if too little is left to train on
   */
  public static Study read(
      List<Recording> recordings,
      List<Recording> disturbances,
      Selection selection,
      DoubleConsumer progress) {
    Cues found = Cues.find(recordings, selection.classes(), selection.interval());
    selection.requireEnough(found.trials(), recordings);
    Recording first = recordings.get(0);
    Timing timing =
        Timing.of(first.rate(), selection.band(), selection.interval(), selection.window());
    ChannelChoice choice = ChannelChoice.of(first, selection.channels());
    requireChannels(choice);
    EpochExtractor extractor = new EpochExtractor(first, choice, timing);
    extractor.readTrials(recordings, found.trials(), progress);
    disturbances.forEach(extractor::readDisturbance);

    List<Trial> cues = new ArrayList<>(found.trials());
    Map<Trial, Segment> segments = extractor.trials();
    cues.replaceAll(
        t ->
            t.used() && !segmentOf(segments, t).isRead()
                ? t.because("reaches outside its recording")
                : t);
    selection.requireEnough(cues, recordings);
    List<Trial> read = cues.stream().filter(Trial::used).toList();
    ArtifactScreening screening =
        new ArtifactScreening(
            read.stream().map(t -> segmentOf(segments, t)).toList(), selection.band(), timing);
    requireOneUnit(recordings, read, screening);
    Map<Integer, String> bad = screening.badChannels(selection.reject());
    ChannelChoice left = without(choice, bad);
    requireChannels(left);
    int[] kept =
        IntStream.range(0, choice.picked().size()).filter(c -> !bad.containsKey(c)).toArray();
    screen(cues, read, screening, kept, selection);
    selection.requireEnough(cues, recordings);

    List<Trial> used = cues.stream().filter(Trial::used).toList();
    List<String> notes = new ArrayList<>(List.of(left.summary()));
    notes.addAll(found.notes());
    notes.addAll(Trial.summary(cues));
    Map<String, String> leftOut = new LinkedHashMap<>();
    left.leftOut().forEach((c, reason) -> leftOut.put(left.channels().get(c).label(), reason));
    List<Electrode> electrodes =
        extractor.electrodes(kept, used.stream().map(t -> segmentOf(segments, t)).toList());
    return new Study(
        Trials.of(
            timing,
            selection.classes().size(),
            used.stream().mapToInt(Trial::label).toArray(),
            used.stream().map(t -> segmentOf(segments, t).take(kept)).toList()),
        extractor.background(kept),
        extractor.disturbance(kept),
        left.pickedChannels(),
        electrodes,
        List.copyOf(cues),
        Collections.unmodifiableMap(leftOut),
        List.copyOf(notes));
  }

  private static Segment segmentOf(Map<Trial, Segment> segments, Trial trial) {
    return Objects.requireNonNull(segments.get(trial));
  }

  /** Marks, among {@code cues}, those of the screened trials that are broken or outlying. */
  private static void screen(
      List<Trial> cues,
      List<Trial> screened,
      ArtifactScreening screening,
      int[] kept,
      Selection selection) {
    Map<Trial, Trial> rejected = new HashMap<>();
    for (int t = 0; t < screened.size(); t++) {
      Trial trial = screened.get(t);
      screening.fault(t, kept).ifPresent(reason -> rejected.put(trial, trial.because(reason)));
    }
    cues.replaceAll(trial -> rejected.getOrDefault(trial, trial));
    for (int t : selection.reject() ? screening.outliers(kept) : List.<Integer>of()) {
      Trial trial = screened.get(t);
      int place = cues.indexOf(trial);
      if (place >= 0) {
        cues.set(place, trial.because("has an artifact"));
        if (!selection.isServedBy(cues)) {
          cues.set(place, trial);
        }
      }
    }
  }

  /** The choice without those of its picks, which are given by their places among the picks. */
  private static ChannelChoice without(ChannelChoice choice, Map<Integer, String> picks) {
    Map<Integer, String> leftOut = new TreeMap<>(choice.leftOut());
    picks.forEach((pick, reason) -> leftOut.put(choice.picked().get(pick), reason));
    return new ChannelChoice(
        choice.channels(),
        choice.picked().stream().filter(c -> !leftOut.containsKey(c)).toList(),
        leftOut);
  }

  private static void requireChannels(ChannelChoice choice) {
    if (choice.picked().size() < 2) {
      throw new BadInputException(
          "Training needs two EEG channels that work; check the electrodes, or pick them with --channels. "
              + choice.summary());
    }
  }

  private static void requireOneUnit(
      List<Recording> recordings, List<Trial> screened, ArtifactScreening screening) {
    Map<Integer, Double> levels =
        IntStream.range(0, screened.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    t -> screened.get(t).recording(),
                    Collectors.collectingAndThen(
                        Collectors.toList(),
                        own -> Matrices.median(own.stream().mapToDouble(screening::level)))));
    Map.Entry<Integer, Double> low =
        Collections.min(levels.entrySet(), Map.Entry.comparingByValue());
    Map.Entry<Integer, Double> high =
        Collections.max(levels.entrySet(), Map.Entry.comparingByValue());
    double ratio = Math.exp(high.getValue() - low.getValue());
    if (ratio > OTHER_UNIT_RATIO) {
      String weaker = recordings.get(low.getKey()).name();
      throw new BadInputException(
          ratio > 1e12
              ? weaker + " is flat during its trials; leave it out."
              : "The scale of "
                  + recordings.get(high.getKey()).name()
                  + " is about "
                  + Text.number(ratio, 1)
                  + " times that of "
                  + weaker
                  + ", as between microvolts and volts; train on recordings in one unit.");
    }
  }
}
