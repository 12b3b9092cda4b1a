package org.rolandic.server.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.model.ModelFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which trials there are to train on, the training in hand, and the model that came of the last.
 */
final class Trainings {
  private static final Logger LOG = LoggerFactory.getLogger(Trainings.class);

  private final Rig rig;
  private final Trainer trainer;
  private final DataFolder folder;
  private Trainer.@Nullable Running running;
  private Status.@Nullable Training status;
  private String modelFile = "";
  private int firstRecording;
  private int feedbackTrials;
  private boolean feedbackAdded;

  Trainings(Rig rig, Trainer trainer, DataFolder folder) {
    this.rig = rig;
    this.trainer = trainer;
    this.folder = folder;
  }

  /** Leaves the trials so far behind. New ones begin in the newest recording. */
  void forgetTrials() {
    firstRecording = Math.max(0, rig.recordings().size() - 1);
    feedbackTrials = 0;
    feedbackAdded = false;
  }

  void countFeedbackTrial() {
    feedbackTrials++;
  }

  int feedbackTrials() {
    return feedbackTrials;
  }

  /** Starts as {@link Session#train} says, in place of any training in hand. */
  void start(
      @Nullable Calibrator calibrator, @Nullable String method, @Nullable Boolean withFeedback) {
    boolean add = Objects.requireNonNullElse(withFeedback, feedbackAdded);
    if (add && feedbackTrials == 0) {
      throw new BadInputException(
          "There are no feedback trials to add; play the cursor task first.");
    }
    TrainingJob job =
        calibrator == null ? jobOnFeedback(method, add) : jobOn(calibrator, method, add);
    TrainingOptions.DEFAULT.withMethod(job.method());
    cancel();
    feedbackAdded = add;
    running = trainer.start(job);
    status = running.status();
  }

  void cancel() {
    if (running != null) {
      running.cancel();
      status = running.status();
      running = null;
    }
  }

  /** Ends the training in hand, and shows this in its place. */
  void replaceWith(Status.@Nullable Training shown) {
    cancel();
    status = shown;
  }

  /** Looks how training goes, and returns whether its model has now taken over. */
  boolean follow(boolean playing) {
    if (running == null) {
      return false;
    }
    Status.Training now = running.status();
    Status.Trained result = now.result();
    if (result != null && playing) {
      status = new Status.Training("Waiting for the game to end", 1, null, null);
      return false;
    }
    status = now;
    running = now.ended() ? null : running;
    return result != null && adopt(result);
  }

  /** Notes what to call the model in use. */
  void nameModel(String file) {
    modelFile = file;
  }

  Status.@Nullable Training status() {
    return status;
  }

  Status.@Nullable Loaded model() {
    return rig.model()
        .map(m -> new Status.Loaded(modelFile, m.method(), m.classNames(), m.electrodes().size()))
        .orElse(null);
  }

  private boolean adopt(Status.Trained result) {
    try {
      rig.useModel(ModelFile.read(folder.model(result.model())));
      modelFile = result.model();
      LOG.info("Trained {}: {}", result.model(), result.headline());
      return true;
    } catch (BadInputException e) {
      status =
          Status.Training.failed(
              result.model() + " is saved, but cannot be used now. " + e.getMessage());
      return false;
    }
  }

  private TrainingJob jobOn(Calibrator calibrator, @Nullable String method, boolean feedback) {
    Plan plan = calibrator.plan();
    return new TrainingJob(
        files(),
        plan.external() ? null : rig.markerStream(),
        calibrator.classes(),
        plan.interval(),
        rig.picks(),
        Objects.requireNonNullElse(method, plan.method()),
        feedback,
        rig.model().isPresent());
  }

  private TrainingJob jobOnFeedback(@Nullable String method, boolean feedback) {
    Model used = rig.model().orElse(null);
    if (used == null || !feedback) {
      throw new BadInputException("There are no trials to train on; calibrate first.");
    }
    return new TrainingJob(
        files(),
        rig.markerStream(),
        used.classes(),
        used.interval(),
        rig.picks(),
        Objects.requireNonNullElse(method, used.method()),
        true,
        true);
  }

  private List<String> files() {
    List<Path> all = rig.recordings();
    if (all.isEmpty()) {
      throw new BadInputException(
          "Nothing could be recorded, so there is nothing to train on; check the data folder.");
    }
    return all.stream().skip(firstRecording).map(file -> file.toAbsolutePath().toString()).toList();
  }
}
