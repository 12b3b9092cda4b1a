package org.rolandic.server.session.paradigm;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.CueMatcher;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.server.live.TimedMarker;

/** Turns the cues of another program, a trigger channel or a script into trials. */
final class ExternalCueCounter implements CueSource {
  /** The wait for the last trial's samples. */
  private static final double TAIL_SECONDS = 0.5;

  /** The same, if the signal runs behind the cues. */
  private static final double MAX_TAIL_SECONDS = 10;

  /**
   * Without a marker for the trial's start, a rejection applies to a cue at most this far ahead.
   */
  private static final double REJECTION_LEAD_SECONDS = 4;

  /** A class's second cue within this share of the cue's length shows the first to be a preview. */
  private static final double PREVIEW_SHARE = 0.9;

  private static final int OTHER_MARKERS_KEPT = 8;
  private static final int OTHER_MARKER_CHARACTERS = 40;

  /**
   * The newest cue.
   *
   * @param trial null if it gave none
   */
  private record LastCue(int label, double time, @Nullable TrialSpan trial, boolean previewed) {}

  private final Set<String> otherMarkers = new LinkedHashSet<>();
  private final boolean classesDeclared;
  private final double cueSeconds;
  private final int trialsPerClass;
  private final CalibrationTrials trials;
  private final TrialLocator locator;
  private final int[] countsBefore;
  private LastCue last = new LastCue(CueMatcher.NONE, Double.NEGATIVE_INFINITY, null, false);
  private double listeningSince = Double.POSITIVE_INFINITY;
  private double lastTrialStart = Double.NaN;
  private double rejectCueUntil = Double.NEGATIVE_INFINITY;
  private int ambiguousCues;
  private boolean sessionEnded;

  /** Adds each cue to {@code trials} as it comes, and takes it back if the trial is spoilt. */
  ExternalCueCounter(
      ParadigmSettings settings,
      int trialsPerClass,
      CalibrationTrials trials,
      TrialLocator locator) {
    this.trialsPerClass = trialsPerClass;
    this.trials = trials;
    this.locator = locator;
    classesDeclared = !settings.classes().isEmpty();
    cueSeconds = settings.timing().cue();
    countsBefore = trials.counts();
  }

  @Override
  public void onMarker(TimedMarker marker) {
    if (marker.time() < listeningSince) {
      return;
    }
    trials.observe(marker.text());
    int label = trials.labelOf(marker.text());
    if (label == CueMatcher.NONE) {
      onOtherMarker(marker);
    } else {
      onCue(marker, label);
    }
  }

  @Override
  public boolean advance(double now) {
    double sinceEnd = now - last.time() - cueSeconds;
    TrialSpan trial = last.trial();
    return (sessionEnded || hasEnough())
        && sinceEnd >= TAIL_SECONDS
        && (trial == null
            || sinceEnd >= MAX_TAIL_SECONDS
            || locator.secondsRecordedSince(trial) >= cueSeconds);
  }

  @Override
  public void interrupt(RunState reason, double now) {
    listeningSince = Double.POSITIVE_INFINITY;
    // Unless the signal is lost, the trial's last samples may still be on their way.
    double awaited = reason == RunState.NO_SIGNAL ? 0 : TAIL_SECONDS;
    TrialSpan trial = last.trial();
    if (trial != null && locator.secondsRecordedSince(trial) + awaited < cueSeconds) {
      retractLastTrial();
    }
  }

  @Override
  public void proceed(double now) {
    listeningSince = Math.min(listeningSince, now);
  }

  @Override
  public Optional<TrialSpan> unfinishedTrial(double now) {
    return now - last.time() < cueSeconds ? Optional.ofNullable(last.trial()) : Optional.empty();
  }

  @Override
  public List<String> otherMarkers() {
    return List.copyOf(otherMarkers);
  }

  @Override
  public int ambiguousCues() {
    return ambiguousCues;
  }

  private void onCue(TimedMarker marker, int label) {
    double sinceLast = Math.abs(marker.time() - last.time());
    if (sinceLast <= CueMatcher.SAME_EVENT_SECONDS) {
      if (label != last.label() && last.trial() != null) {
        retractLastTrial();
        ambiguousCues++;
      }
      return;
    }
    boolean followsPreview =
        label == last.label()
            && last.trial() != null
            && !last.previewed()
            && sinceLast < PREVIEW_SHARE * cueSeconds;
    if (followsPreview) {
      retractLastTrial();
    } else if (hasEnough()) {
      // Cues beyond the goal are not waited for, or a brisk program would never be done with.
      return;
    }
    ambiguousCues += label == CueMatcher.AMBIGUOUS ? 1 : 0;
    TrialSpan trial = null;
    if (label >= 0 && marker.time() > rejectCueUntil) {
      trial = locator.locate(marker.text(), marker.time()).lasting(cueSeconds);
      trials.add(trial);
    }
    rejectCueUntil = Double.NEGATIVE_INFINITY;
    last = new LastCue(label, marker.time(), trial, followsPreview);
  }

  private void onOtherMarker(TimedMarker marker) {
    String text = marker.text();
    if (otherMarkers.size() < OTHER_MARKERS_KEPT) {
      otherMarkers.add(text.substring(0, Math.min(text.length(), OTHER_MARKER_CHARACTERS)));
    }
    sessionEnded |= last.label() != CueMatcher.NONE && ExperimentMarkers.endsSession(text);
    GrazCode code = GrazCode.of(text).orElse(null);
    if (code == GrazCode.TRIAL_START) {
      lastTrialStart = marker.time();
      rejectCueUntil = Double.NEGATIVE_INFINITY;
    } else if (code == GrazCode.REJECTED) {
      reject(marker.time());
    }
  }

  /** Graz files put 1023 on the trial's start, before the cue; a broken-off trial has it after. */
  private void reject(double time) {
    boolean startsMarked = !Double.isNaN(lastTrialStart);
    if (startsMarked ? last.time() >= lastTrialStart : time - last.time() <= cueSeconds) {
      retractLastTrial();
    } else {
      rejectCueUntil = startsMarked ? Double.POSITIVE_INFINITY : time + REJECTION_LEAD_SECONDS;
    }
  }

  private void retractLastTrial() {
    Optional.ofNullable(last.trial()).ifPresent(trials::remove);
    last = new LastCue(last.label(), last.time(), null, false);
  }

  private boolean hasEnough() {
    int[] counts = trials.counts();
    int[] awaited =
        IntStream.range(0, counts.length).filter(k -> classesDeclared || counts[k] > 0).toArray();
    return trialsPerClass > 0
        && awaited.length >= 2
        && Arrays.stream(awaited).allMatch(k -> counts[k] - countsBefore[k] >= trialsPerClass);
  }
}
