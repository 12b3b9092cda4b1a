package org.rolandic.core.cue;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.MarkerText;

/**
 * Follows the trials that markers describe as those arrive, which may be ahead of the signal or a
 * little behind it. Times are counts of samples. One thread may use it.
 */
@API(status = INTERNAL)
public final class TrialTracker {
  /** A rejection that stands outside any trial means a cue that follows within this time. */
  private static final double REJECTION_LEAD_SECONDS = 4;

  /** Bounds the memory where markers keep coming and samples do not. */
  private static final int MAX_PENDING_TRIALS = 4096;

  private final List<MentalClass> classes;
  private final Interval interval;
  private final Deque<CuedSpan> pending = new ArrayDeque<>();
  private long lastGap = Long.MIN_VALUE;
  private long rejectUntil = Long.MIN_VALUE;

  /**
   * One trial.
   *
   * @param label the index of its class; negative if it is not to be used
   * @param end the first sample after it
   */
  public record CuedSpan(int label, long cue, long end) {}

  public TrialTracker(List<MentalClass> classes, Interval interval) {
    this.classes = classes;
    this.interval = interval;
  }

  /** Takes any marker, of a source with that rate in Hz. */
  public void mark(Marker marker, double rate) {
    int label = TrialMarkers.label(classes, marker.text());
    long sample = marker.sample();
    if (label != CueMatcher.NONE) {
      cue(label, sample, rate);
    } else if (TrialMarkers.endsTrial(marker.text())) {
      endAt(sample);
    } else if (MarkerText.canonical(marker.text()).equals(GrazCode.REJECTED.text())) {
      if (isUnderWay(sample)) {
        discardLast();
      } else {
        rejectUntil = sample + Math.round(REJECTION_LEAD_SECONDS * rate);
      }
    }
  }

  /** Samples were lost before that one: a trial that it cuts is left with no length. */
  public void interrupt(long sample) {
    for (int count = pending.size(); count > 0; count--) {
      CuedSpan trial = pending.remove();
      pending.add(
          trial.cue < sample && sample < trial.end
              ? new CuedSpan(trial.label, trial.cue, trial.cue)
              : trial);
    }
    lastGap = sample;
  }

  /** Removes and gives the oldest usable trial that had ended by that sample; null if none had. */
  public @Nullable CuedSpan pollEndedBy(long sample) {
    while (!pending.isEmpty() && Math.max(pending.element().cue, pending.element().end) <= sample) {
      CuedSpan trial = pending.remove();
      if (trial.label >= 0) {
        return trial;
      }
    }
    return null;
  }

  private void cue(int label, long sample, double rate) {
    CuedSpan last = pending.peekLast();
    if (last != null && Math.abs(sample - last.cue) <= CueMatcher.SAME_EVENT_SECONDS * rate) {
      if (last.label != label) {
        discardLast();
      }
      return;
    }
    if (last != null && last.label == label && sample < last.end) {
      // The same class again before the trial is over: the first cue was a preview.
      discardLast();
    }
    endAt(sample);
    if (pending.size() < MAX_PENDING_TRIALS) {
      long end = sample + Math.round(interval.end() * rate);
      // A cue may arrive after the gap that cuts its trial.
      boolean cut = sample < lastGap && lastGap < end;
      pending.add(
          new CuedSpan(
              sample <= rejectUntil ? CueMatcher.NONE : label, sample, cut ? sample : end));
    }
    rejectUntil = Long.MIN_VALUE;
  }

  private boolean isUnderWay(long sample) {
    return !pending.isEmpty() && pending.getLast().cue <= sample && sample <= pending.getLast().end;
  }

  private void endAt(long sample) {
    if (isUnderWay(sample) && sample > pending.getLast().cue) {
      CuedSpan last = pending.removeLast();
      pending.add(new CuedSpan(last.label, last.cue, sample));
    }
  }

  private void discardLast() {
    CuedSpan last = pending.removeLast();
    pending.add(new CuedSpan(CueMatcher.NONE, last.cue, last.end));
  }
}
