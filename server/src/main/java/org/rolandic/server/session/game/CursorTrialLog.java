package org.rolandic.server.session.game;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.signal.Interval;
import org.rolandic.server.session.paradigm.MarkerSink;
import org.rolandic.server.session.paradigm.TrialLocator;
import org.rolandic.server.session.paradigm.TrialSpan;

/** Passes the cursor task's markers on, and notes each target's span for retraining. */
@API(status = INTERNAL)
public final class CursorTrialLog implements MarkerSink {
  /** A trial may seem this much too short, as its markers fall on the game's ticks. */
  private static final double TICK_SLACK_SECONDS = 0.05;

  private final MarkerSink sink;
  private final TrialLocator locator;
  private final List<TrialSpan> spans = new ArrayList<>();
  private @Nullable TrialSpan openSpan;
  private double openSince;
  private int played;

  public CursorTrialLog(MarkerSink sink, TrialLocator locator) {
    this.sink = sink;
    this.locator = locator;
  }

  @Override
  public void mark(String text, double time) {
    sink.mark(text, time);
    // Whatever follows a target, an outcome or a pause, ends the imagery that it asked for.
    if (openSpan != null) {
      spans.add(openSpan.lasting(time - openSince));
    }
    openSpan = text.startsWith(TrialMarkers.TARGET_PREFIX) ? locator.locate(text, time) : null;
    openSince = time;
    played += text.equals(TrialMarkers.HIT) || text.equals(TrialMarkers.MISS) ? 1 : 0;
  }

  /** How many targets have been hit or missed. */
  public int played() {
    return played;
  }

  /** The targets that were imagined without a break to the end of the interval. */
  public List<TrialSpan> covering(Interval interval) {
    return spans.stream()
        .filter(span -> span.seconds() >= interval.end() - TICK_SLACK_SECONDS)
        .toList();
  }

  public void clear() {
    spans.clear();
    openSpan = null;
    played = 0;
  }
}
