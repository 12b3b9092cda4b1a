package org.rolandic.server.session.paradigm;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.EyesBlock;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;

/** Rolandic's own cues: cross, cue and a jittered pause, with breaks between runs. */
final class GrazParadigm implements CueSource {
  private static final double READY_SECONDS = 3;

  /** The wait for the last trial's samples. */
  private static final double TAIL_SECONDS = 0.4;

  private final int runLength;
  private final TrialTiming timing;
  private final CalibrationTrials trials;
  private final CalibrationRun.Context context;
  private final CuePresenter presenter;
  private final TrialSequence sequence;
  private Stimulus phase = Stimulus.NONE;
  private @Nullable TrialSpan trial;
  private boolean eyesDue;
  private int label;
  private int trialsSinceBreak;

  /** Adds each whole trial to {@code trials}. */
  GrazParadigm(
      ParadigmSettings settings,
      int trialsPerClass,
      boolean withEyesBlock,
      CalibrationTrials trials,
      CalibrationRun.Context context) {
    this.trials = trials;
    this.context = context;
    runLength = settings.runLength();
    timing = settings.timing();
    presenter = context.presenter();
    int classes = trials.candidates().size();
    sequence = new TrialSequence(classes, classes * trialsPerClass, context.random());
    eyesDue = withEyesBlock && timing.eyes() > 0;
  }

  @Override
  public boolean advance(double now) {
    if (!presenter.isOver(now)) {
      return false;
    }
    switch (phase) {
      case EYES_OPEN -> show(Stimulus.EYES_CLOSED, timing.eyes(), now, EyesBlock.CLOSED);
      case EYES_CLOSED -> {
        eyesDue = false;
        show(Stimulus.READY, READY_SECONDS, now, EyesBlock.END);
      }
      case CROSS -> showCue(now);
      case CUE -> finishTrial(now);
      default -> {
        if (sequence.remaining() == 0) {
          return true;
        }
        beginNext(now);
      }
    }
    return false;
  }

  @Override
  public void interrupt(RunState reason, double now) {
    presenter.releaseMarkers();
    MarkerSink markers = context.markers();
    switch (phase) {
      case EYES_OPEN, EYES_CLOSED -> markers.mark(EyesBlock.END, now);
      case CROSS -> markers.mark(GrazCode.TRIAL_END.text(), now);
      case CUE -> {
        markers.mark(GrazCode.REJECTED.text(), Math.min(now, presenter.onset() + timing.cue()));
        markers.mark(GrazCode.TRIAL_END.text(), now);
        sequence.repeat(label);
      }
      default -> {}
    }
    phase = Stimulus.NONE;
  }

  @Override
  public void proceed(double now) {
    if (phase == Stimulus.NONE || phase == Stimulus.BREAK) {
      // Whoever has set a brisk pace does not want a slow start.
      show(Stimulus.READY, Math.min(READY_SECONDS, 2 * timing.longestPause()), now);
    }
  }

  @Override
  public double remainingSeconds() {
    double meanTrial =
        timing.cross() + timing.cue() + (timing.shortestPause() + timing.longestPause()) / 2;
    int breaks = Math.max(0, trialsSinceBreak + sequence.remaining() - 1) / runLength;
    return (sequence.remaining() + (phase == Stimulus.CUE ? 1 : 0)) * meanTrial
        + breaks * timing.rest()
        + (eyesDue ? 2 * timing.eyes() : 0);
  }

  private void beginNext(double now) {
    if (eyesDue) {
      show(Stimulus.EYES_OPEN, timing.eyes(), now, EyesBlock.OPEN);
    } else if (trialsSinceBreak >= runLength && timing.rest() > 0) {
      trialsSinceBreak = 0;
      show(Stimulus.BREAK, timing.rest(), now);
    } else {
      show(Stimulus.CROSS, timing.cross(), now, GrazCode.TRIAL_START.text(), GrazCode.CROSS.text());
    }
  }

  private void showCue(double now) {
    label = sequence.next();
    MentalClass cued = trials.candidates().get(label);
    String marker = cued.markers().get(0);
    phase = Stimulus.CUE;
    trial = context.locator().locate(marker, now).lasting(timing.cue());
    presenter.show(phase, cued.name(), timing.cue(), List.of(marker), now);
  }

  private void finishTrial(double now) {
    trials.add(Objects.requireNonNull(trial));
    trialsSinceBreak++;
    double pause =
        timing.shortestPause()
            + context.random().nextDouble() * (timing.longestPause() - timing.shortestPause());
    show(
        Stimulus.BLANK,
        sequence.remaining() == 0 ? TAIL_SECONDS : pause,
        now,
        GrazCode.TRIAL_END.text());
  }

  private void show(Stimulus stimulus, double seconds, double now, String... markers) {
    phase = stimulus;
    presenter.show(stimulus, null, seconds, List.of(markers), now);
  }
}
