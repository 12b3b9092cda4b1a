package org.rolandic.server.session;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.server.report.Report;
import org.rolandic.server.session.paradigm.ExperimentMarkers;
import org.rolandic.server.session.storage.ModelStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The model in use, its name in the data folder, and its runs of learning. A run is one game, or a
 * series of another program's cues; what it has learnt is saved as a new model when it ends.
 */
final class ModelCoordinator {
  private static final Logger LOG = LoggerFactory.getLogger(ModelCoordinator.class);

  /** Another program's run has ended after this long without a trial. */
  private static final double RUN_TIMEOUT_SECONDS = 30;

  /** A state of the model: its file, and the sum of its runs by then. */
  private record Checkpoint(String file, RunScore learnt) {}

  private final EngineAccess engine;
  private final ModelStore store;
  private Checkpoint loaded = new Checkpoint("", new RunScore(0, 0, 0));
  private Checkpoint runStart = loaded;
  private Checkpoint saved = loaded;
  private boolean runOpen = true;
  private int trialsSeen;
  private double lastTrialTime;
  private @Nullable String problem;

  ModelCoordinator(EngineAccess engine, ModelStore store) {
    this.engine = engine;
    this.store = store;
  }

  void use(Model model, String file) {
    engine.useModel(model);
    named(file);
  }

  void useGeneric(List<MentalClass> classes) {
    engine.useGenericModel(classes);
    named("");
  }

  /** Notes the file of a model that has just taken over; empty if it has none. */
  void named(String file) {
    loaded = new Checkpoint(file, learnt());
    runStart = loaded;
    saved = loaded;
    problem = null;
  }

  void learn(boolean on) {
    if (on == engine.learns()) {
      return;
    }
    endRun();
    engine.learn(on);
    if (on) {
      beginRun();
    }
  }

  void beginRun() {
    endRun();
    if (engine.learns()) {
      engine.beginRun();
      runStart = saved;
      runOpen = true;
    }
  }

  /** Saves the model with its report, if it has learnt since it was last saved. */
  void endRun() {
    if (!runOpen) {
      return;
    }
    runOpen = false;
    Model model = (engine.learns() ? engine.finishRun() : engine.model()).orElse(null);
    if (model != null && sum(model).trials() > saved.learnt().trials()) {
      save(model);
    }
  }

  /** Returns to the model that the present or last run began with. Saved files stay. */
  void revert() {
    if (!isRevertible()) {
      throw new BadInputException("Nothing has been learnt in this run.");
    }
    engine.revertRun();
    saved = new Checkpoint(runStart.file(), learnt());
    runStart = saved;
  }

  /** Follows the runs of another program. Not called during a game or a calibration. */
  void onMarker(String marker) {
    if (ExperimentMarkers.endsSession(marker)) {
      endRun();
    } else if (!runOpen && engine.learns() && startsTrial(marker)) {
      beginRun();
    }
  }

  /** Ends another program's run when its cues have stopped. */
  void endRunIfIdle(double now) {
    int trials = learnt().trials();
    if (trials != trialsSeen) {
      trialsSeen = trials;
      lastTrialTime = now;
      runOpen |= trials > saved.learnt().trials() && problem == null;
    } else if (trials > saved.learnt().trials() && now - lastTrialTime > RUN_TIMEOUT_SECONDS) {
      endRun();
    }
  }

  /** Over the trials that it has learnt from since it took over, each decided beforehand. */
  OptionalDouble accuracyWhileLearning() {
    RunScore now = learnt();
    int trials = now.trials() - loaded.learnt().trials();
    return trials > 0
        ? OptionalDouble.of((now.correct() - loaded.learnt().correct()) / (double) trials)
        : OptionalDouble.empty();
  }

  Status.@Nullable Loaded status() {
    return engine
        .model()
        .map(
            model ->
                new Status.Loaded(
                    saved.file(),
                    model.method(),
                    model.classNames(),
                    model.electrodes().size(),
                    store.reportOn(saved.file()).orElse(null),
                    new Status.Learning(
                        model.runs(),
                        isRevertible(),
                        model.whyCannotLearn().orElse(null),
                        problem)))
        .orElse(null);
  }

  private boolean isRevertible() {
    return learnt().trials() > runStart.learnt().trials();
  }

  private boolean startsTrial(String marker) {
    return engine
        .model()
        .filter(model -> TrialMarkers.label(model.classes(), marker) >= 0)
        .isPresent();
  }

  private void save(Model model) {
    try {
      saved = new Checkpoint(store.save(model), sum(model));
    } catch (BadInputException e) {
      problem = "What was learnt is in use, but not saved. " + e.getMessage();
      LOG.warn(problem);
      return;
    }
    LOG.info("What was learnt is saved as {}.", saved.file());
    try {
      store.saveReport(saved.file(), Report.html(model, saved.file()));
      problem = null;
    } catch (RuntimeException e) {
      problem = ModelStore.reportFailure(e);
      LOG.warn(problem);
    }
  }

  private RunScore learnt() {
    return engine.model().map(ModelCoordinator::sum).orElseGet(() -> new RunScore(0, 0, 0));
  }

  private static RunScore sum(Model model) {
    return model.runs().stream().reduce(new RunScore(0, 0, 0), RunScore::plus);
  }
}
