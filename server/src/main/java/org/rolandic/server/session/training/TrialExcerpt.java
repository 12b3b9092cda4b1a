package org.rolandic.server.session.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.SampleReader;
import org.rolandic.server.session.paradigm.TrialSpan;

/** A recording with only the markers of the trials that one training is to learn from. */
record TrialExcerpt(Recording whole, List<Marker> markers, List<String> warnings)
    implements Recording {
  /** How far a span's live estimate and its recorded marker may be apart, if clocks are off. */
  private static final double MAX_OFFSET_SECONDS = 10;

  /**
   * Each span gives the recorded marker of its class that is nearest to it. The reader has placed
   * that more exactly than the live estimate could, as it knows all the time stamps.
   */
  static TrialExcerpt of(Recording whole, List<TrialSpan> spans, List<MentalClass> classes) {
    Map<String, String> meanings = new HashMap<>();
    Map<String, List<Marker>> unclaimed = new HashMap<>();
    for (Marker marker : whole.markers()) {
      String meaning = meanings.computeIfAbsent(marker.text(), text -> meaningOf(text, classes));
      unclaimed.computeIfAbsent(meaning, unused -> new ArrayList<>()).add(marker);
    }
    List<Marker> kept = new ArrayList<>();
    for (TrialSpan span : spans) {
      List<Marker> candidates =
          unclaimed.getOrDefault(meaningOf(span.marker(), classes), List.of());
      candidates.stream()
          .min(Comparator.comparingLong(marker -> Math.abs(marker.sample() - span.sample())))
          .filter(m -> Math.abs(m.sample() - span.sample()) <= MAX_OFFSET_SECONDS * whole.rate())
          .ifPresent(
              marker -> {
                candidates.remove(marker);
                kept.add(marker);
              });
    }
    kept.sort(Comparator.comparingLong(Marker::sample));
    TrialExcerpt excerpt = new TrialExcerpt(whole, kept, whole.warnings());
    int missing = spans.size() - kept.size();
    return missing == 0
        ? excerpt
        : excerpt.withWarning(
            missing
                + " of the "
                + spans.size()
                + " cues that were counted did not reach this file.");
  }

  TrialExcerpt withWarning(String warning) {
    return new TrialExcerpt(
        whole, markers, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }

  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public double rate() {
    return whole.rate();
  }

  @Override
  public List<Channel> channels() {
    return whole.channels();
  }

  @Override
  public long samples() {
    return whole.samples();
  }

  @Override
  public List<Gap> gaps() {
    return whole.gaps();
  }

  @Override
  public SampleReader open() {
    return whole.open();
  }

  /** Equal for all cues of one class, and for equal markers that cue none. */
  private static String meaningOf(String marker, List<MentalClass> classes) {
    int label = CueMatcher.label(classes, marker);
    return label >= 0 ? "class " + label : "marker " + marker;
  }
}
