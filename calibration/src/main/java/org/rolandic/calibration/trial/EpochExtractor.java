package org.rolandic.calibration.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.decoder.AmplitudeSurvey;
import org.rolandic.core.decoder.ChannelMatch;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/** The stretches of signal that a calibration needs, read in one pass over each recording. */
final class EpochExtractor {
  /** Windows from the whole calibration, pauses included, that give the mean score. */
  private static final int BACKGROUND_WINDOWS = 240;

  private static final int DISTURBANCE_WINDOWS = 120;

  /** A part of the eyes block whose end is not marked is taken to last this many seconds. */
  private static final double UNFINISHED_EYES_SECONDS = 10;

  private final Recording first;
  private final ChannelChoice choice;
  private final Timing timing;
  private final AmplitudeSurvey survey;

  private final Map<Trial, Segment> trials = new LinkedHashMap<>();
  private final List<Segment> background = new ArrayList<>();
  private final List<List<Segment>> disturbances = new ArrayList<>();

  /** The channels that were chosen from the first recording are looked up in all others. */
  EpochExtractor(Recording first, ChannelChoice choice, Timing timing) {
    this.first = first;
    this.choice = choice;
    this.timing = timing;
    survey = newSurvey();
  }

  /** Reads the trials that are used. {@code progress} is told the share done. */
  void readTrials(List<Recording> recordings, List<Trial> all, DoubleConsumer progress) {
    List<int[]> picks = recordings.stream().map(this::picks).toList();
    double total = recordings.stream().mapToLong(Recording::samples).sum();
    AtomicLong done = new AtomicLong();
    for (int r = 0; r < recordings.size(); r++) {
      int index = r;
      List<Trial> own = all.stream().filter(t -> t.recording() == index && t.used()).toList();
      List<Segment> segments = new ArrayList<>();
      for (Trial trial : own) {
        segments.add(trials.computeIfAbsent(trial, t -> new Segment(t.cue(), timing)));
      }
      if (!own.isEmpty()) {
        long from = own.get(0).cue();
        long to = segments.get(segments.size() - 1).end() * timing.decimation();
        List<Segment> windows =
            Segment.spread(from, to, BACKGROUND_WINDOWS * own.size() / all.size(), timing);
        background.addAll(windows);
        segments.addAll(windows);
      }
      List<List<Segment>> eyes = eyesBlock(recordings.get(r));
      disturbances.addAll(eyes);
      eyes.forEach(segments::addAll);
      SegmentReader.read(
          recordings.get(r),
          picks.get(r),
          timing,
          segments,
          survey,
          count -> progress.accept(done.addAndGet(count) / total));
    }
  }

  /** Reads a recording that shows only what the filters should ignore. */
  void readDisturbance(Recording recording) {
    List<Segment> segments = Segment.spread(0, recording.samples(), DISTURBANCE_WINDOWS, timing);
    SegmentReader.read(recording, picks(recording), timing, segments, newSurvey(), count -> {});
    disturbances.add(segments);
  }

  /** The trials that were to be read, in order, each with its signal. */
  Map<Trial, Segment> trials() {
    return trials;
  }

  Trials background(int[] channels) {
    return windows(background, channels);
  }

  Trials disturbance(int[] channels) {
    return windows(disturbances.stream().flatMap(List::stream).toList(), channels);
  }

  /**
   * The channels in those places among the picked ones, with the amplitudes that they showed. What
   * the filters are meant to ignore must not stop the decoder as an artifact, so it raises the
   * limits.
   */
  List<Electrode> electrodes(int[] picks) {
    List<AmplitudeSurvey> surveys = new ArrayList<>(List.of(survey));
    for (List<Segment> segments : disturbances) {
      AmplitudeSurvey own = newSurvey();
      for (Segment segment : segments) {
        own.restart();
        Arrays.stream(segment.samples()).forEach(own::accept);
      }
      surveys.add(own);
    }
    return Arrays.stream(picks)
        .mapToObj(
            pick ->
                electrode(
                    pick,
                    survey.typical(pick),
                    surveys.stream().mapToDouble(s -> s.limit(pick)).max().orElseThrow()))
        .toList();
  }

  private AmplitudeSurvey newSurvey() {
    return new AmplitudeSurvey(timing.rate(), choice.picked().size());
  }

  private Electrode electrode(int pick, double typical, double limit) {
    int index = choice.picked().get(pick);
    return new Electrode(
        choice.channels().get(index).label(),
        first.channels().get(index).label(),
        index,
        typical,
        limit);
  }

  private Trials windows(List<Segment> segments, int[] channels) {
    return Trials.unlabelled(
        timing.oneWindow(),
        segments.stream()
            .filter(segment -> segment.isFiniteOn(channels))
            .map(segment -> segment.take(channels))
            .toList());
  }

  private int[] picks(Recording recording) {
    if (!ChannelMatch.sameRate(recording.rate(), first.rate())) {
      throw new BadInputException(
          recording.name()
              + " has "
              + Text.number(recording.rate())
              + " Hz and "
              + first.name()
              + " has "
              + Text.number(first.rate())
              + " Hz; train on recordings of one rate.");
    }
    if (recording.channels().equals(first.channels())) {
      return choice.indexes();
    }
    // Matching goes by names alone, so the amplitudes, not yet known, do not matter.
    List<Electrode> wanted =
        IntStream.range(0, choice.picked().size()).mapToObj(pick -> electrode(pick, 1, 2)).toList();
    try {
      return ChannelMatch.of(wanted, first.channels().size(), recording.channels());
    } catch (BadInputException e) {
      throw new BadInputException(
          recording.name()
              + " does not have the channels of "
              + first.name()
              + ". "
              + e.getMessage(),
          e);
    }
  }

  /** The windows of each part of the eyes blocks. */
  private List<List<Segment>> eyesBlock(Recording recording) {
    List<Marker> marks =
        recording.markers().stream()
            .filter(marker -> marker.text().matches("eyes_(open|closed|end)"))
            .toList();
    List<List<Segment>> segments = new ArrayList<>();
    for (int i = 0; i < marks.size(); i++) {
      long from = marks.get(i).sample();
      if (!marks.get(i).text().equals("eyes_end")) {
        long to =
            i + 1 < marks.size()
                ? marks.get(i + 1).sample()
                : from + (long) (UNFINISHED_EYES_SECONDS * recording.rate());
        segments.add(Segment.spread(from, to, DISTURBANCE_WINDOWS / 2, timing));
      }
    }
    return segments;
  }
}
