package org.rolandic.server.session.paradigm;

import java.util.List;
import java.util.Optional;
import org.rolandic.server.live.TimedMarker;

/** Gathers a number of trials. Times are in seconds on the stream clock. */
interface CueSource {
  /** Moves on, and returns whether it has all its trials. Called only while it is running. */
  boolean advance(double now);

  /** Breaks off for a pause, a lost signal or the end. */
  void interrupt(RunState reason, double now);

  /** Starts, goes on after an interruption, or ends a break. */
  void proceed(double now);

  /** A marker from any source. Called only while it is running. */
  default void onMarker(TimedMarker marker) {}

  /** The trial that is already counted but still going on, if any. */
  default Optional<TrialSpan> unfinishedTrial(double now) {
    return Optional.empty();
  }

  /** The first few markers that cue no class, which show a wrong setting early. */
  default List<String> otherMarkers() {
    return List.of();
  }

  /** How many cues gave no trial because they named two classes at once. */
  default int ambiguousCues() {
    return 0;
  }

  /** An estimate; 0 if it is not known. */
  default double remainingSeconds() {
    return 0;
  }
}
