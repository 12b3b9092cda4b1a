package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.EyesBlock;
import org.rolandic.server.live.TimedMarker;

/** One calibration, over any number of pauses, lost signals and additions. For one thread. */
@API(status = INTERNAL)
public final class CalibrationRun {
  /** What a calibration acts on. */
  public record Context(
      CuePresenter presenter, MarkerSink markers, TrialLocator locator, Random random) {}

  private final ParadigmSettings settings;
  private final Context context;
  private final CalibrationTrials trials;
  private final int unconfirmedBefore;
  private @Nullable CueSource source;
  private RunState state = RunState.ENDED;
  private int goal;

  /**
   * A calibration that stands still until {@link #gather}.
   *
   * @param earlier its trials from before a restart of the server, if any
   * @param goal the trials a class that it was then to reach
   */
  public CalibrationRun(
      ParadigmSettings settings, Context context, List<TrialSpan> earlier, int goal) {
    this.settings = settings;
    this.context = context;
    this.goal = goal;
    trials = new CalibrationTrials(settings.classes(), earlier);
    unconfirmedBefore = context.presenter().unconfirmedCues();
  }

  /** Starts on that many more trials of each class; with external cues, 0 sets no end. */
  public void gather(int trialsPerClass, double now) {
    boolean first = source == null && trials.spans().isEmpty();
    goal =
        trialsPerClass == 0 ? 0 : Arrays.stream(trials.counts()).max().orElse(0) + trialsPerClass;
    source =
        settings.external()
            ? new ExternalCueCounter(settings, trialsPerClass, trials, context.locator())
            : new GrazParadigm(settings, trialsPerClass, first, trials, context);
    proceed(
        first ? ExperimentMarkers.CALIBRATION_START : ExperimentMarkers.CALIBRATION_RESUME, now);
  }

  public void tick(double now, boolean signalArrives) {
    if (state == RunState.RUNNING && !signalArrives) {
      hold(RunState.NO_SIGNAL, Stimulus.NO_SIGNAL, now);
    } else if (state == RunState.NO_SIGNAL && signalArrives) {
      resume(now);
    } else if (state == RunState.RUNNING && source().advance(now)) {
      stop(now);
    }
  }

  /** Takes every marker, Rolandic's own too. */
  public void onMarker(TimedMarker marker) {
    if (EyesBlock.MARKERS.contains(marker.text()) && trials.labelOf(marker.text()) < 0) {
      trials.add(context.locator().locate(marker.text(), marker.time()));
    } else if (state == RunState.RUNNING && !isOwnAnnouncement(marker)) {
      source().onMarker(marker);
    }
  }

  public void pause(double now) {
    hold(RunState.PAUSED, Stimulus.PAUSED, now);
  }

  /** Ends a pause, or a break. */
  public void resume(double now) {
    if (state == RunState.RUNNING) {
      source().proceed(now);
    } else {
      proceed(ExperimentMarkers.CALIBRATION_RESUME, now);
    }
  }

  public void stop(double now) {
    hold(RunState.ENDED, Stimulus.NONE, now);
  }

  public RunState state() {
    return state;
  }

  public CalibrationTrials trials() {
    return trials;
  }

  /** The spans that would be whole if the recording ended now. */
  public List<TrialSpan> finishedSpans(double now) {
    List<TrialSpan> finished = new ArrayList<>(trials.spans());
    if (state == RunState.RUNNING) {
      source().unfinishedTrial(now).ifPresent(finished::remove);
    }
    return finished;
  }

  /** Trials a class; 0 if it goes on until it is stopped. */
  public int goal() {
    return goal;
  }

  public double remainingSeconds() {
    return state == RunState.ENDED ? 0 : source().remainingSeconds();
  }

  public int unconfirmedCues() {
    return context.presenter().unconfirmedCues() - unconfirmedBefore;
  }

  public int ambiguousCues() {
    return source == null ? 0 : source.ambiguousCues();
  }

  public List<String> otherMarkers() {
    return source == null ? List.of() : source.otherMarkers();
  }

  private CueSource source() {
    return Objects.requireNonNull(source);
  }

  private void proceed(String marker, double now) {
    state = RunState.RUNNING;
    context.markers().mark(marker, now);
    context.presenter().show(Stimulus.NONE, null, Double.POSITIVE_INFINITY, List.of(), now);
    source().proceed(now);
  }

  private void hold(RunState reason, Stimulus picture, double now) {
    if (state == RunState.RUNNING) {
      source().interrupt(reason, now);
    }
    if (reason == RunState.ENDED) {
      context.markers().mark(ExperimentMarkers.CALIBRATION_END, now);
    } else if (state == RunState.RUNNING) {
      context.markers().mark(ExperimentMarkers.CALIBRATION_PAUSE, now);
    }
    state = reason;
    context.presenter().show(picture, null, Double.POSITIVE_INFINITY, List.of(), now);
  }

  /** A wildcard must not take these for cues. A script's markers are not external either. */
  private static boolean isOwnAnnouncement(TimedMarker marker) {
    return !marker.external() && ExperimentMarkers.CALIBRATION_STATES.contains(marker.text());
  }
}
