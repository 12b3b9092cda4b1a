package org.rolandic.calibration.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.cue.EyesBlock;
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

  private final Map<Trial, Segment> trials = new LinkedHashMap<>();
  private final List<Segment> background = new ArrayList<>();
  private final List<List<Segment>> disturbances = new ArrayList<>();

  /** The channels that were chosen from the first recording are looked up in all others. */
  EpochExtractor(Recording first, ChannelChoice choice, Timing timing) {
    this.first = first;
    this.choice = choice;
    this.timing = timing;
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
          count -> progress.accept(done.addAndGet(count) / total));
    }
  }

  /** Reads a recording that shows only what the filters should ignore. */
  void readDisturbance(Recording recording) {
    List<Segment> segments = Segment.spread(0, recording.samples(), DISTURBANCE_WINDOWS, timing);
    SegmentReader.read(recording, picks(recording), timing, segments, count -> {});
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
   * The channels in those places among the picked ones, as they behaved in those trials. Call it
   * before any segment's signal is taken.
   */
  List<Electrode> electrodes(int[] picks, List<Segment> used) {
    ElectrodeSurvey survey = new ElectrodeSurvey(used, background, disturbances, picks, timing);
    return IntStream.range(0, picks.length)
        .mapToObj(c -> survey.describe(c, electrode(picks[c])))
        .toList();
  }

  private Electrode electrode(int pick) {
    int index = choice.picked().get(pick);
    return Electrode.uncalibrated(
        choice.channels().get(index).label(), first.channels().get(index).label(), index);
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
    List<Electrode> wanted =
        IntStream.range(0, choice.picked().size()).mapToObj(this::electrode).toList();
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
            .filter(marker -> EyesBlock.MARKERS.contains(marker.text()))
            .toList();
    List<List<Segment>> segments = new ArrayList<>();
    for (int i = 0; i < marks.size(); i++) {
      long from = marks.get(i).sample();
      if (!marks.get(i).text().equals(EyesBlock.END)) {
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
