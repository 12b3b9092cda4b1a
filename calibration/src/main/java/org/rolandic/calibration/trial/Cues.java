package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.Text;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.cue.CueMatcher;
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
  /** A preview comes at most this long before its onset. */
  private static final double LONGEST_PREVIEW_SECONDS = 5;

  /** After a gap the filters need this long to settle. */
  private static final double SETTLING_SECONDS = 0.25;

  private static final String SEVERAL_CLASSES = "is cued for two classes at once";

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
        if (!cue.used()) {
          trials.add(cue);
        } else if (rejected.contains(cue.cue())) {
          trials.add(cue.because("is marked as rejected or unfinished (1023)"));
        } else {
          trials.add(placed(cue, recording, interval));
        }
      }
    }
    return new Cues(List.copyOf(trials), List.copyOf(notes));
  }

  /**
   * A class for each Graz cue that occurs in the recordings, and a last one for {@code rest} if
   * that marker takes the place of such a cue in some trials, as in Rolandic's own calibrations.
   */
  public static List<MentalClass> grazClasses(List<Recording> recordings) {
    Set<GrazCode> found =
        markerTexts(recordings).stream()
            .flatMap(text -> GrazCode.of(text).stream())
            .collect(Collectors.toSet());
    List<String> names =
        GrazCode.CUES.stream()
            .filter(found::contains)
            .map(GrazCode::className)
            .collect(Collectors.toCollection(ArrayList::new));
    if (names.size() < GrazCode.CUES.size() && recordings.stream().anyMatch(Cues::hasRestTrial)) {
      names.add(ClassSyntax.REST);
    }
    return ClassSyntax.parse(names);
  }

  /** Each marker text that occurs, once. */
  public static Set<String> markerTexts(List<Recording> recordings) {
    return markerCounts(recordings).keySet();
  }

  /** Whether {@code rest} is the only cue between the start and the end of some Graz trial. */
  private static boolean hasRestTrial(Recording recording) {
    Map<String, Optional<GrazCode>> codes = new HashMap<>();
    boolean uncuedTrial = false;
    boolean rest = false;
    for (Marker marker : recording.markers()) {
      GrazCode code = codes.computeIfAbsent(marker.text(), GrazCode::of).orElse(null);
      if (code == null) {
        rest |= marker.text().equals(ClassSyntax.REST);
      } else if (code == GrazCode.TRIAL_START) {
        uncuedTrial = true;
        rest = false;
      } else if (code == GrazCode.TRIAL_END && uncuedTrial && rest) {
        return true;
      } else if (code == GrazCode.TRIAL_END || GrazCode.CUES.contains(code)) {
        uncuedTrial = false;
      }
    }
    return false;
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

  /** One trial for each event. An event whose markers disagree on the class is left out. */
  private static List<Trial> cuesOf(Recording recording, int index, List<MentalClass> classes) {
    Map<String, Integer> labels = new HashMap<>();
    List<Trial> cues = new ArrayList<>();
    for (Marker marker : recording.markers()) {
      int label = labels.computeIfAbsent(marker.text(), text -> CueMatcher.label(classes, text));
      if (label == CueMatcher.NONE) {
        continue;
      }
      Trial last = cues.isEmpty() ? null : cues.get(cues.size() - 1);
      if (last == null
          || marker.sample() - last.cue() > CueMatcher.SAME_EVENT_SECONDS * recording.rate()) {
        cues.add(
            label == CueMatcher.AMBIGUOUS
                ? new Trial(index, marker.sample(), firstCuedBy(marker, classes), SEVERAL_CLASSES)
                : new Trial(index, marker.sample(), label, null));
      } else if (last.label() != label) {
        cues.set(cues.size() - 1, last.because(SEVERAL_CLASSES));
      }
    }
    return cues;
  }

  private static int firstCuedBy(Marker marker, List<MentalClass> classes) {
    return IntStream.range(0, classes.size())
        .filter(k -> classes.get(k).isCuedBy(marker.text()))
        .findFirst()
        .orElseThrow();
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
        if (lead < 0.9 * pause && lead <= LONGEST_PREVIEW_SECONDS * recording.rate()) {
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
    double settled = start - SETTLING_SECONDS * recording.rate();
    // Samples lost between the cue and the interval would shift the interval, too.
    double from = Math.min((double) trial.cue(), settled);
    boolean broken =
        recording.gaps().stream().anyMatch(gap -> gap.sample() > from && gap.sample() < end);
    return broken ? trial.because("crosses a gap in the signal") : trial;
  }
}
