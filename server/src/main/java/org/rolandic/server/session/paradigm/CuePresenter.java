package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Holds the picture to show, and keeps its markers back until a cue view says when it drew it. */
@API(status = INTERNAL)
public final class CuePresenter {
  private static final double DRAW_TIMEOUT_SECONDS = 0.5;

  private final MarkerSink sink;
  private Stimulus stimulus = Stimulus.NONE;
  private @Nullable String className;
  private List<String> heldMarkers = List.of();
  private boolean viewOpen;
  private long id;
  private double onset;
  private double seconds;
  private double plannedEnd;
  private int unconfirmedCues;

  public CuePresenter(MarkerSink sink) {
    this.sink = sink;
  }

  /** Whether a cue view is open, and will report what it draws. */
  public void viewOpen(boolean open) {
    viewOpen = open;
  }

  /** A cue view drew that picture at {@code time}, which is clamped between its sending and now. */
  public void drawn(long pictureId, double time, double now) {
    if (pictureId == id && !heldMarkers.isEmpty() && Double.isFinite(time)) {
      onset = Math.max(onset, Math.min(now, time));
      releaseMarkers();
    }
  }

  /** Changes with each new picture. */
  public long id() {
    return id;
  }

  public Stimulus stimulus() {
    return stimulus;
  }

  /** The class to imagine, while the stimulus is a cue. */
  public @Nullable String className() {
    return className;
  }

  /** When the picture is to end, on the stream clock; 0 if that is not known. */
  public double plannedEnd() {
    return plannedEnd;
  }

  /** Shows a picture for {@code length} seconds, which may be infinite, from when it is drawn. */
  void show(Stimulus next, @Nullable String name, double length, List<String> markers, double now) {
    releaseMarkers();
    id++;
    stimulus = next;
    className = name;
    onset = now;
    seconds = length;
    plannedEnd = Double.isFinite(length) ? now + length : 0;
    heldMarkers = markers;
    if (!viewOpen) {
      releaseMarkers();
    }
  }

  /** Whether the picture has had its time. */
  boolean isOver(double now) {
    if (!heldMarkers.isEmpty() && (now - onset >= DRAW_TIMEOUT_SECONDS || !viewOpen)) {
      unconfirmedCues += stimulus == Stimulus.CUE ? 1 : 0;
      releaseMarkers();
    }
    return heldMarkers.isEmpty() && now - onset >= seconds;
  }

  /** Sends the markers that are held, at the best time known. */
  void releaseMarkers() {
    heldMarkers.forEach(marker -> sink.mark(marker, onset));
    heldMarkers = List.of();
  }

  /** When the present picture appeared. */
  double onset() {
    return onset;
  }

  /** How many cues so far carry the server's time although a cue view was open. */
  int unconfirmedCues() {
    return unconfirmedCues;
  }
}
