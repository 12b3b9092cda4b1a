package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;

/** The one list of a calibration's trials: the console counts it, and training gets it. */
@API(status = INTERNAL)
public final class CalibrationTrials {
  private final List<String> entries;
  private final boolean declared;
  private final List<TrialSpan> spans = new ArrayList<>();
  private final Set<String> markersWithCommas = new HashSet<>();
  private final Map<String, Integer> labels = new HashMap<>();
  private List<MentalClass> candidates;

  CalibrationTrials(List<String> classes, List<TrialSpan> earlier) {
    declared = !classes.isEmpty();
    entries = declared ? classes : GrazCode.CUES.stream().map(GrazCode::className).toList();
    candidates = ClassSyntax.parse(entries);
    earlier.forEach(span -> observe(span.marker()));
    spans.addAll(earlier);
  }

  /** The classes to train: those declared, or else those whose Graz cues came. */
  public List<MentalClass> classes() {
    if (declared) {
      return candidates;
    }
    int[] counts = counts();
    List<MentalClass> cued =
        IntStream.range(0, counts.length)
            .filter(k -> counts[k] > 0)
            .mapToObj(candidates::get)
            .toList();
    return cued.size() >= 2 ? cued : candidates.subList(0, 2);
  }

  /** The trials and the parts of any eyes block, oldest first. */
  public List<TrialSpan> spans() {
    return List.copyOf(spans);
  }

  public Map<String, Integer> countsByName() {
    int[] counts = counts();
    Map<String, Integer> byName = new LinkedHashMap<>();
    classes().forEach(mental -> byName.put(mental.name(), counts[candidates.indexOf(mental)]));
    return byName;
  }

  public int total() {
    return Arrays.stream(counts()).sum();
  }

  /** The classes to cue or to listen for. */
  List<MentalClass> candidates() {
    return candidates;
  }

  /** The trials of each of the {@link #candidates}. */
  int[] counts() {
    int[] counts = new int[candidates.size()];
    for (TrialSpan span : spans) {
      int label = labels.computeIfAbsent(span.marker(), this::labelOf);
      if (label >= 0) {
        counts[label]++;
      }
    }
    return counts;
  }

  /** As {@link CueMatcher#label}, among the {@link #candidates}. */
  int labelOf(String marker) {
    return CueMatcher.label(candidates, marker);
  }

  /** Takes a marker that has come: it may show that a class's commas are part of one marker. */
  void observe(String marker) {
    if (marker.contains(",") && markersWithCommas.add(marker)) {
      List<MentalClass> parsed = ClassSyntax.parse(entries, null, markersWithCommas);
      if (parsed.equals(candidates)) {
        markersWithCommas.remove(marker);
      } else {
        candidates = parsed;
        labels.clear();
      }
    }
  }

  void add(TrialSpan span) {
    spans.add(span);
  }

  void remove(TrialSpan span) {
    spans.remove(span);
  }
}
