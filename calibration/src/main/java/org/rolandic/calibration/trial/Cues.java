package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.Text;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/**
 * The trials that the markers of some recordings describe.
 *
 * @param notes what the user should know about how the markers were read
 */
@API(status = INTERNAL)
public record Cues(List<Trial> trials, List<String> notes) {
  /** Two cues of one class this close, in seconds, are one event that arrived twice. */
  private static final double ECHO = 0.05;

  /** A preview comes at most this many seconds before its onset. */
  private static final double LONGEST_PREVIEW = 5;

  /** After a gap the filters need this many seconds to settle. */
  private static final double SETTLING = 0.25;

  /** Finds the trials, and marks those that the markers, the gaps or the file's ends spoil. */
  public static Cues find(
      List<Recording> recordings, List<MentalClass> classes, Interval interval) {
    List<Trial> trials = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (int r = 0; r < recordings.size(); r++) {
      Recording recording = recordings.get(r);
      List<Trial> cues = withoutPreviews(cuesOf(recording, r, classes), recording, notes);
      Set<Long> rejected = RejectionMarks.cuesRejected(recording, cues, interval);
      for (Trial cue : cues) {
        trials.add(
            rejected.contains(cue.cue())
                ? cue.because("is marked as rejected or unfinished (1023)")
                : placed(cue, recording, interval));
      }
    }
    return new Cues(List.copyOf(trials), List.copyOf(notes));
  }

  /** A class for each Graz cue that occurs in the recordings. */
  public static List<MentalClass> grazClasses(List<Recording> recordings) {
    Set<GrazCode> found =
        markerCounts(recordings).keySet().stream()
            .flatMap(text -> GrazCode.of(text).stream())
            .collect(Collectors.toSet());
    return GrazCode.CUES.stream()
        .filter(found::contains)
        .map(code -> new MentalClass(code.className(), List.of(code.text()), false))
        .toList();
  }

  /** The end of a refusal: which markers there are, and how often. */
  public static String markersFound(List<Recording> recordings) {
    List<String> counted =
        markerCounts(recordings).entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(count -> shortened(count.getKey()) + " (" + count.getValue() + ")")
            .toList();
    return counted.isEmpty()
        ? "There are no markers."
        : "Markers found: " + Text.list(counted) + ".";
  }

  private static String shortened(String marker) {
    return Text.printable(marker.length() > 40 ? marker.substring(0, 40) + "…" : marker);
  }

  private static Map<String, Long> markerCounts(List<Recording> recordings) {
    return recordings.stream()
        .flatMap(recording -> recording.markers().stream())
        .collect(Collectors.groupingBy(Marker::text, TreeMap::new, Collectors.counting()));
  }

  private static List<Trial> cuesOf(Recording recording, int index, List<MentalClass> classes) {
    Map<String, Integer> labels = new HashMap<>();
    List<Trial> cues = new ArrayList<>();
    for (Marker marker : recording.markers()) {
      int label = labels.computeIfAbsent(marker.text(), text -> labelOf(text, classes));
      Trial last = cues.isEmpty() ? null : cues.get(cues.size() - 1);
      boolean echo =
          last != null
              && last.label() == label
              && marker.sample() - last.cue() <= ECHO * recording.rate();
      if (label >= 0 && !echo) {
        cues.add(new Trial(index, marker.sample(), label, null));
      }
    }
    return cues;
  }

  private static int labelOf(String marker, List<MentalClass> classes) {
    return IntStream.range(0, classes.size())
        .filter(k -> classes.get(k).isCuedBy(marker))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Some scripts send each class twice, as a preview and at the onset. Chance also repeats a class,
   * so it takes nearly all cues of a recording to come in close pairs.
   */
  private static List<Trial> withoutPreviews(
      List<Trial> cues, Recording recording, List<String> notes) {
    List<Trial> onsets = new ArrayList<>();
    List<Double> leads = new ArrayList<>();
    for (int i = 0; i < cues.size(); i++) {
      if (i + 1 < cues.size() && cues.get(i).label() == cues.get(i + 1).label()) {
        long lead = cues.get(i + 1).cue() - cues.get(i).cue();
        long pause = i + 2 < cues.size() ? cues.get(i + 2).cue() - cues.get(i + 1).cue() : 2 * lead;
        if (lead < 0.9 * pause && lead <= LONGEST_PREVIEW * recording.rate()) {
          leads.add(lead / recording.rate());
          i++;
        }
      }
      onsets.add(cues.get(i));
    }
    if (leads.size() < 3 || leads.size() < 0.8 * onsets.size()) {
      return cues;
    }
    notes.add(
        recording.name()
            + ": each cue was sent twice, "
            + Text.number(Matrices.median(leads.stream().mapToDouble(Double::doubleValue)), 2)
            + " s apart. The first was taken as a preview, and the second as the trial's onset.");
    return onsets;
  }

  private static Trial placed(Trial trial, Recording recording, Interval interval) {
    double start = trial.cue() + interval.start() * recording.rate();
    double end = trial.cue() + interval.end() * recording.rate();
    if (start < 0 || end > recording.samples()) {
      return trial.because("reaches outside its recording");
    }
    double settled = start - SETTLING * recording.rate();
    // Samples lost between the cue and the interval would shift the interval, too.
    double from = Math.min((double) trial.cue(), settled);
    boolean broken =
        recording.gaps().stream().anyMatch(gap -> gap.sample() > from && gap.sample() < end);
    return broken ? trial.because("crosses a gap in the signal") : trial;
  }
}
