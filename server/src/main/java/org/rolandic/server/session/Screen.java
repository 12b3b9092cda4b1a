package org.rolandic.server.session;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The person's screen. It holds a picture's markers back until a cue view says when it drew it. */
final class Screen {
  /** A cue view that has not answered after so many seconds is not waited for. */
  private static final double PATIENCE = 0.5;

  private final MarkerSink sink;
  private Cue cue = Cue.NONE;
  private List<String> held = List.of();
  private boolean watched;
  private long pictures;
  private double since;
  private double seconds;
  private int unconfirmed;

  Screen(MarkerSink sink) {
    this.sink = sink;
  }

  /** Whether a cue view is open, and will report what it draws. */
  void watched(boolean now) {
    watched = now;
  }

  /** Shows a picture for that many seconds, which may be infinite, from when it is drawn. */
  void show(
      Cue.Kind kind, @Nullable String className, double length, List<String> markers, double now) {
    release();
    since = now;
    seconds = length;
    held = markers;
    cue = new Cue(++pictures, kind, className, Double.isFinite(length) ? now + length : 0);
    if (!watched) {
      release();
    }
  }

  /**
   * A cue view drew picture {@code id} at {@code time}, which cannot be before it was sent or after
   * now.
   */
  void drawn(long id, double time, double now) {
    if (id == cue.id() && !held.isEmpty() && Double.isFinite(time)) {
      since = Math.max(since, Math.min(now, time));
      release();
    }
  }

  /** Whether the picture has had its time. */
  boolean over(double now) {
    if (!held.isEmpty() && (now - since >= PATIENCE || !watched)) {
      unconfirmed += cue.kind() == Cue.Kind.CUE ? 1 : 0;
      release();
    }
    return held.isEmpty() && now - since >= seconds;
  }

  /** Sends the markers that are held, at the best time known. */
  void release() {
    held.forEach(marker -> sink.mark(marker, since));
    held = List.of();
  }

  /** When the present picture appeared. */
  double since() {
    return since;
  }

  Cue cue() {
    return cue;
  }

  /** How many cues so far carry the server's time although a cue view was open. */
  int unconfirmed() {
    return unconfirmed;
  }
}
