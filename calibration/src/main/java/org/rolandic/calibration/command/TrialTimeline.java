package org.rolandic.calibration.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.calibration.trial.Trial;
import org.rolandic.core.command.RestProfileFitter;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/** When the person was imagining, in one recording. Times are in seconds from its start. */
@API(status = INTERNAL)
public final class TrialTimeline {
  /** How long the rhythms take to follow a cue or its end. */
  static final double REACTION_SECONDS = 0.5;

  /** Longer before a cue the person may be talking, or doing a task that is not the model's. */
  private static final double MAX_PAUSE_SECONDS = 5;

  /** An end marker that comes later than this after the model's interval is not the trial's. */
  private static final double MAX_OVERRUN_SECONDS = 10;

  /** A trial from its cue to its end. */
  record Span(Trial trial, double cue, double end) {}

  private final Model model;
  private final TreeMap<Double, Span> spans = new TreeMap<>();

  /**
   * A trial starts at a class's cue or a game's target. It ends at a marker that says so, or else
   * half a second after the model's interval.
   */
  public TrialTimeline(Model model, Recording recording) {
    this.model = model;
    TreeSet<Double> ends =
        recording.markers().stream()
            .filter(marker -> TrialMarkers.endsTrial(marker.text()))
            .map(marker -> marker.sample() / recording.rate())
            .collect(Collectors.toCollection(TreeSet::new));
    List<Trial> trials =
        new ArrayList<>(Cues.find(List.of(recording), model.classes(), model.interval()).trials());
    List<MentalClass> targets = TrialMarkers.asTargets(model.classes());
    for (Marker marker : recording.markers()) {
      int label = CueMatcher.label(targets, marker.text());
      if (label >= 0 && CueMatcher.label(model.classes(), marker.text()) == CueMatcher.NONE) {
        trials.add(new Trial(0, marker.sample(), label, null));
      }
    }
    trials.sort(Comparator.comparingLong(Trial::cue));
    for (int t = 0; t < trials.size(); t++) {
      double cue = trials.get(t).cue() / recording.rate();
      double next =
          t + 1 < trials.size()
              ? trials.get(t + 1).cue() / recording.rate()
              : Double.POSITIVE_INFINITY;
      double intervalEnd = cue + model.interval().end();
      Double marked = ends.higher(cue + REACTION_SECONDS);
      double end =
          marked != null && marked <= Math.min(next, intervalEnd + MAX_OVERRUN_SECONDS)
              ? marked
              : intervalEnd + REACTION_SECONDS;
      spans.put(cue, new Span(trials.get(t), cue, Math.min(next, end)));
    }
  }

  /**
   * The label that {@link RestProfileFitter} takes, for the decision whose window ends at that
   * time.
   */
  public int label(double time) {
    double windowStart = time - model.window();
    Map.Entry<Double, Span> latest = spans.floorEntry(time);
    if (latest != null && windowStart < latest.getValue().end + REACTION_SECONDS) {
      Span span = latest.getValue();
      boolean inside = windowStart >= span.cue + REACTION_SECONDS && time <= span.end;
      return inside && span.trial.used() ? span.trial.label() : RestProfileFitter.TRANSITION;
    }
    Double nextCue = spans.higherKey(time);
    return nextCue != null && nextCue - time <= MAX_PAUSE_SECONDS
        ? RestProfileFitter.REST
        : RestProfileFitter.TRANSITION;
  }

  /** The time of the first cue; 0 if there is none. */
  public double firstCue() {
    return spans.isEmpty() ? 0 : spans.firstKey();
  }

  /** The end of the last trial; 0 if there is none. */
  public double lastEnd() {
    return spans.isEmpty() ? 0 : spans.lastEntry().getValue().end;
  }

  /** The trial that a command at that time answers. A trial of a rest class asks for none. */
  Optional<Span> answeredAt(double time) {
    double reactedTo = time - REACTION_SECONDS;
    return Optional.ofNullable(spans.floorEntry(reactedTo))
        .map(Map.Entry::getValue)
        .filter(span -> reactedTo <= span.end && !isRest(span));
  }

  /** How many whole trials ask for a command. */
  int trials() {
    return (int) spans.values().stream().filter(span -> span.trial.used() && !isRest(span)).count();
  }

  private boolean isRest(Span span) {
    return span.trial.used() && model.classes().get(span.trial.label()).rest();
  }
}
