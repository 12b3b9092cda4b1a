package org.rolandic.server.session;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.rolandic.core.model.MentalClass;
import org.rolandic.server.live.TimedMarker;

/** One calibration: its trials so far, over any number of runs, pauses and lost signals. */
final class Calibrator {
  private final Plan plan;
  private final Screen screen;
  private final MarkerSink sink;
  private final Random random;
  private final int[] counts;
  private final int unconfirmedBefore;
  private Run run;
  private Status.Activity activity = Status.Activity.RUNNING;
  private int goal;

  /** Starts at once. */
  Calibrator(Plan plan, Screen screen, MarkerSink sink, Random random, double now) {
    this.plan = plan;
    this.screen = screen;
    this.sink = sink;
    this.random = random;
    counts = new int[plan.mentalClasses().size()];
    unconfirmedBefore = screen.unconfirmed();
    run = begin(plan, true, Events.CALIBRATION_START, now);
  }

  /** Adds the trials of {@code more} to a calibration that has ended. */
  void extend(Plan more, double now) {
    run = begin(more, false, Events.CALIBRATION_RESUME, now);
  }

  void tick(double now, boolean flowing) {
    if (activity == Status.Activity.RUNNING && !flowing) {
      hold(Status.Activity.NO_SIGNAL, Cue.Kind.NO_SIGNAL, now);
    } else if (activity == Status.Activity.NO_SIGNAL && flowing) {
      resume(now);
    } else if (activity == Status.Activity.RUNNING && run.advance(now)) {
      stop(now);
    }
  }

  void heard(TimedMarker marker) {
    if (activity == Status.Activity.RUNNING) {
      run.heard(marker);
    }
  }

  void pause(double now) {
    hold(Status.Activity.PAUSED, Cue.Kind.PAUSED, now);
  }

  /** Ends a pause, or a break. */
  void resume(double now) {
    if (activity == Status.Activity.RUNNING) {
      run.proceed(now);
    } else {
      goOn(run, Events.CALIBRATION_RESUME, now);
    }
  }

  void stop(double now) {
    hold(Status.Activity.ENDED, Cue.Kind.NONE, now);
  }

  boolean ended() {
    return activity == Status.Activity.ENDED;
  }

  int trials() {
    return Arrays.stream(counts).sum();
  }

  Plan plan() {
    return plan;
  }

  /** The classes to train: those planned, or else those whose cues came. */
  List<MentalClass> classes() {
    List<MentalClass> all = plan.mentalClasses();
    List<MentalClass> heard =
        IntStream.range(0, counts.length).filter(k -> counts[k] > 0).mapToObj(all::get).toList();
    return !plan.classes().isEmpty() ? all : heard.size() >= 2 ? heard : all.subList(0, 2);
  }

  Status.Calibrating status() {
    List<MentalClass> all = plan.mentalClasses();
    Map<String, Integer> byName = new LinkedHashMap<>();
    classes().forEach(mental -> byName.put(mental.name(), counts[all.indexOf(mental)]));
    return new Status.Calibrating(
        activity,
        plan.external(),
        byName,
        goal,
        ended() ? 0 : run.remaining(),
        screen.unconfirmed() - unconfirmedBefore,
        run.otherMarkers());
  }

  private Run begin(Plan part, boolean first, String marker, double now) {
    goal = part.trials() == 0 ? 0 : Arrays.stream(counts).max().orElse(0) + part.trials();
    Run next =
        part.external()
            ? new ExternalCues(part, counts)
            : new OwnCues(part, first, counts, screen, sink, random);
    goOn(next, marker, now);
    return next;
  }

  private void goOn(Run next, String marker, double now) {
    activity = Status.Activity.RUNNING;
    sink.mark(marker, now);
    screen.show(Cue.Kind.NONE, null, Double.POSITIVE_INFINITY, List.of(), now);
    next.proceed(now);
  }

  private void hold(Status.Activity why, Cue.Kind picture, double now) {
    if (activity == Status.Activity.RUNNING) {
      run.interrupt(now);
    }
    if (why == Status.Activity.ENDED) {
      sink.mark(Events.CALIBRATION_END, now);
    } else if (activity == Status.Activity.RUNNING) {
      sink.mark(Events.CALIBRATION_PAUSE, now);
    }
    activity = why;
    screen.show(picture, null, Double.POSITIVE_INFINITY, List.of(), now);
  }
}
