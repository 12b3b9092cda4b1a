package org.rolandic.server.session.training;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;

/** Starts trainings. */
@FunctionalInterface
@API(status = INTERNAL)
public interface TrainingLauncher {
  /**
   * Returns at once.
   *
   * @param previous the model to retrain, whose settings are kept and which is scored on the same
   *     trials; null to train with the defaults
   */
  Running start(TrainingJob job, @Nullable Model previous);

  /** A training that has been started. Any thread may call it. */
  interface Running {
    TrainingProgress progress();

    /** Ends it, unless it has ended. */
    void cancel();
  }
}
