package org.rolandic.server.session;

/** Starts trainings. */
@FunctionalInterface
interface Trainer {
  /** Returns at once. */
  Running start(TrainingJob job);

  /** A training that has been started. Any thread may call it. */
  interface Running {
    Status.Training status();

    /** Ends it, unless it has ended. */
    void cancel();
  }
}
