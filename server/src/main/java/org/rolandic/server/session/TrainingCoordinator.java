package org.rolandic.server.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.session.game.CursorTrialLog;
import org.rolandic.server.session.paradigm.CalibrationRun;
import org.rolandic.server.session.paradigm.CalibrationTrials;
import org.rolandic.server.session.paradigm.ExperimentMarkers;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.session.storage.ModelStore;
import org.rolandic.server.session.training.TrainingJob;
import org.rolandic.server.session.training.TrainingLauncher;
import org.rolandic.server.session.training.TrainingProgress;
import org.rolandic.server.session.training.TrainingSummary;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts trainings on the session's trials, and decides whether their models take over. */
final class TrainingCoordinator {
  private static final Logger LOG = LoggerFactory.getLogger(TrainingCoordinator.class);

  /**
   * A retrained model that is this much less accurate waits to be asked for. It is about one
   * standard error of an accuracy on 20 trials; keeping the old model in error costs one click.
   */
  private static final double CLEARLY_WORSE = 0.1;

  private final EngineAccess engine;
  private final TrainingLauncher launcher;
  private final ModelStore store;
  private final ModelCoordinator models;
  private final CursorTrialLog cursorTrials;
  private TrainingLauncher.@Nullable Running running;
  private @Nullable TrainingProgress progress;
  private @Nullable String withheld;
  private boolean withCursorTrials;

  /** The cross-validated accuracy of the model in use, if it came from the last calibration. */
  private @Nullable Double accuracyInUse;

  TrainingCoordinator(
      EngineAccess engine, TrainingLauncher launcher, ModelStore store, ModelCoordinator models) {
    this.engine = engine;
    this.launcher = launcher;
    this.store = store;
    this.models = models;
    cursorTrials = new CursorTrialLog(engine, engine);
  }

  CursorTrialLog cursorTrials() {
    return cursorTrials;
  }

  /** Leaves the cursor trials so far behind, and the last calibration's score. */
  void forgetTrials() {
    cursorTrials.clear();
    withCursorTrials = false;
    accuracyInUse = null;
  }

  /** Lets the next model take over whatever its score: with more trials, that is the truer one. */
  void forgetScore() {
    accuracyInUse = null;
  }

  /** Starts as {@link Session#train} says, in place of any training in hand. */
  void start(
      @Nullable CalibrationRun calibration,
      Plan plan,
      @Nullable String method,
      @Nullable Boolean withFeedback) {
    boolean add = Objects.requireNonNullElse(withFeedback, withCursorTrials);
    if (add && cursorTrials.played() == 0) {
      throw new BadInputException(
          "There are no feedback trials to add; play the cursor task first.");
    }
    Model previous = calibration == null ? engine.model().orElse(null) : null;
    TrainingJob job;
    if (calibration != null) {
      job = jobOn(calibration, plan, Objects.requireNonNullElse(method, plan.method()), add);
    } else if (previous != null && add) {
      job = jobToRetrain(previous, method);
    } else {
      throw new BadInputException("There are no trials to train on; calibrate first.");
    }
    TrainingOptions.DEFAULT.withMethod(job.method());
    if (!engine.flushRecording()) {
      throw new BadInputException(
          "Nothing could be recorded, so there is nothing to train on; check the data folder.");
    }
    replaceWith(null);
    withCursorTrials = add;
    running = launcher.start(job, previous);
    progress = running.progress();
  }

  boolean isRunning() {
    return running != null;
  }

  void cancel() {
    if (running != null) {
      running.cancel();
      // One that has ended but waits for a game is cancelled too; its files stay.
      progress = running.progress();
      running = null;
    }
  }

  /** Ends the training in hand, and shows this in its place. */
  void replaceWith(@Nullable TrainingProgress shown) {
    cancel();
    progress = shown;
    withheld = null;
  }

  /** Looks how training goes, and returns whether a model has just come of it. */
  boolean poll(boolean playing) {
    if (running == null) {
      return false;
    }
    TrainingProgress now = running.progress();
    TrainingSummary summary = now.summary();
    if (summary != null && playing) {
      progress = TrainingProgress.at("Waiting for the game to end", 1);
      return false;
    }
    progress = now;
    running = now.ended() ? null : running;
    if (summary != null) {
      withheld = whyWorse(summary);
      if (withheld == null) {
        adopt(summary);
      }
    }
    return summary != null;
  }

  /** Whether that file is the last training's model. If so, it counts as asked for from now on. */
  boolean claim(String file) {
    TrainingSummary summary = progress == null ? null : progress.summary();
    if (summary == null || !summary.model().equals(file)) {
      return false;
    }
    withheld = null;
    accuracyInUse = summary.accuracy();
    return true;
  }

  Status.@Nullable Training status() {
    return progress == null ? null : StatusViews.training(progress, withheld);
  }

  private @Nullable String whyWorse(TrainingSummary summary) {
    Double before = accuracyInUse != null ? accuracyInUse : summary.previousAccuracy();
    // A model that has learnt from these trials would be flattered by a second look at them.
    if (before != null && withCursorTrials) {
      before = models.accuracyWhileLearning().orElse(before);
    }
    if (before == null || summary.accuracy() > before - CLEARLY_WORSE) {
      return null;
    }
    return "The model in use stays: it recognised "
        + Text.percent(before)
        + " of the trials, and the new one only "
        + Text.percent(summary.accuracy())
        + ".";
  }

  private void adopt(TrainingSummary summary) {
    try {
      models.use(ModelFile.read(store.model(summary.model())), summary.model());
      accuracyInUse = summary.accuracy();
      LOG.info("Trained {}: {}", summary.model(), summary.verdict().headline());
    } catch (BadInputException e) {
      progress =
          TrainingProgress.failed(
              summary.model() + " is saved, but cannot be used now. " + e.getMessage());
    }
  }

  private TrainingJob jobOn(CalibrationRun calibration, Plan plan, String method, boolean add) {
    CalibrationTrials trials = calibration.trials();
    if (plan.external() && trials.total() == 0 && !add) {
      throw new BadInputException(
          "None of the markers cued a class; say which do, as in left=T1. "
              + (calibration.otherMarkers().isEmpty()
                  ? "There are no markers."
                  : "Markers found: "
                      + Text.printable(Text.list(calibration.otherMarkers()))
                      + "."));
    }
    List<TrialSpan> spans = new ArrayList<>(trials.spans());
    spans.addAll(add ? cursorTrials.covering(plan.interval()) : List.of());
    return new TrainingJob(
        spans,
        add ? withTargets(trials.classes()) : trials.classes(),
        plan.interval(),
        engine.picks(),
        method,
        engine.model().isPresent());
  }

  private TrainingJob jobToRetrain(Model model, @Nullable String method) {
    boolean trainable = Calibration.methods().containsKey(model.method());
    return new TrainingJob(
        cursorTrials.covering(model.interval()),
        withTargets(model.classes()),
        model.interval(),
        engine.picks(),
        Objects.requireNonNullElse(method, trainable ? model.method() : Plan.USUAL.method()),
        true);
  }

  /** The classes, each with its cursor target as a further marker. */
  private static List<MentalClass> withTargets(List<MentalClass> classes) {
    return classes.stream()
        .map(
            mental ->
                new MentalClass(
                    mental.name(),
                    Stream.concat(
                            mental.markers().stream(), Stream.of(ExperimentMarkers.target(mental)))
                        .distinct()
                        .toList(),
                    mental.rest()))
        .toList();
  }
}
