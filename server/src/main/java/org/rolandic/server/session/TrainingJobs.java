package org.rolandic.server.session;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;

/** Works out what a training is to be given. */
final class TrainingJobs {
  private TrainingJobs() {}

  /**
   * A job on the calibration, or without one on the feedback trials of the model in use.
   *
   * @param first the index of the recording in which the calibration began
   * @param method null for the calibration's, or the model's
   */
  static TrainingJob of(
      Rig rig,
      @Nullable Calibrator calibrator,
      int first,
      @Nullable String method,
      boolean feedback) {
    if (method != null) {
      TrainingOptions.DEFAULT.withMethod(method);
    }
    List<String> files =
        rig.recordings().stream()
            .skip(first)
            .map(file -> file.toAbsolutePath().toString())
            .toList();
    Model model = rig.model().orElse(null);
    if (calibrator == null && (model == null || !feedback)) {
      throw new BadInputException("There are no trials to train on; calibrate first.");
    }
    if (files.isEmpty()) {
      throw new BadInputException(
          "Nothing could be recorded, so there is nothing to train on; check the data folder.");
    }
    List<String> picks = rig.picks().picks();
    if (calibrator == null) {
      Model used = Objects.requireNonNull(model);
      return new TrainingJob(
          files,
          rig.markerStream(),
          used.classes(),
          used.interval(),
          picks,
          Objects.requireNonNullElse(method, used.method()),
          true,
          true);
    }
    Plan plan = calibrator.plan();
    return new TrainingJob(
        files,
        plan.external() ? null : rig.markerStream(),
        calibrator.classes(),
        plan.interval(),
        picks,
        Objects.requireNonNullElse(method, plan.method()),
        feedback,
        model != null);
  }
}
