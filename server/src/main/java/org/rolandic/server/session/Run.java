package org.rolandic.server.session;

import java.util.List;
import org.rolandic.server.live.TimedMarker;

/** The gathering of trials, from a start to an end. Times are in seconds on the stream clock. */
interface Run {
  /** Moves on, and returns whether the run is complete. Not called while it is held. */
  boolean advance(double now);

  /** Breaks off for a pause, a lost signal or the end. */
  void interrupt(double now);

  /** Goes on after an interruption, or starts; it also ends a break. */
  void proceed(double now);

  /** A marker from anywhere. Not called while it is held. */
  default void heard(TimedMarker marker) {}

  /** The first few markers heard that cue no class, which show a wrong setting early. */
  default List<String> otherMarkers() {
    return List.of();
  }

  /** About how many seconds remain; 0 if that is not known. */
  default double remaining() {
    return 0;
  }
}
