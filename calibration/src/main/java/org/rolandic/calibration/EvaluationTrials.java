package org.rolandic.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.cue.TrialTracker;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/**
 * The trials that an evaluation decides: those that the model's own markers cue, and a game's
 * targets.
 *
 * @param trials in the order of time
 * @param notes which were left out, and why
 */
record EvaluationTrials(List<Span> trials, List<String> notes) {
  /**
   * One trial, in samples of its recording.
   *
   * @param end the first sample after it
   */
  record Span(int recording, int label, long cue, long end) {}

  /**
   * Finds them.
   *
   * @param withTargets whether a game's targets count even where there are other trials
   * @throws BadInputException if there are none
   */
  static EvaluationTrials find(Model model, List<Recording> recordings, boolean withTargets) {
    Cues cues = Cues.find(recordings, model.classes(), model.interval());
    List<String> notes =
        Stream.concat(cues.notes().stream(), Trial.summary(cues.trials()).stream()).toList();
    List<Span> trials = new ArrayList<>();
    for (Trial trial : cues.trials().stream().filter(Trial::used).toList()) {
      long length = Math.round(model.interval().end() * recordings.get(trial.recording()).rate());
      trials.add(new Span(trial.recording(), trial.label(), trial.cue(), trial.cue() + length));
    }
    if (withTargets || trials.isEmpty()) {
      IntStream.range(0, recordings.size())
          .forEach(r -> trials.addAll(targets(model, recordings.get(r), r)));
      trials.sort(Comparator.comparingInt(Span::recording).thenComparingLong(Span::cue));
    }
    if (trials.isEmpty()) {
      List<String> wanted = model.classes().stream().flatMap(c -> c.markers().stream()).toList();
      throw new BadInputException(
          "There is no whole trial with the model's markers "
              + Text.list(wanted)
              + ". "
              + notes.stream().map(note -> note + " ").collect(Collectors.joining())
              + Cues.markersFound(recordings));
    }
    return new EvaluationTrials(trials, notes);
  }

  /** A target ends when it is hit, and counts if it lasted for a whole window. */
  private static List<Span> targets(Model model, Recording recording, int index) {
    TrialTracker tracker = new TrialTracker(model.classes(), model.interval());
    Set<Long> targets = new HashSet<>();
    List<Span> trials = new ArrayList<>();
    long shortest = Math.round((model.interval().start() + model.window()) * recording.rate());
    for (Marker marker : recording.markers()) {
      if (CueMatcher.label(model.classes(), marker.text()) == CueMatcher.NONE
          && TrialMarkers.label(model.classes(), marker.text()) >= 0) {
        targets.add(marker.sample());
      }
      tracker.mark(marker, recording.rate());
    }
    for (TrialTracker.CuedSpan span = tracker.pollEndedBy(recording.samples());
        span != null;
        span = tracker.pollEndedBy(recording.samples())) {
      if (targets.contains(span.cue()) && span.end() - span.cue() >= shortest) {
        trials.add(new Span(index, span.label(), span.cue(), span.end()));
      }
    }
    return trials;
  }
}
