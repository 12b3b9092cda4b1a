package org.rolandic.calibration.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.calibration.classifier.HeldOut;
import org.rolandic.calibration.trial.Trials;

/** Learns from trials. Validation calls it again for each fold, from several threads at once. */
@FunctionalInterface
@API(status = INTERNAL)
public interface Trainer {
  /**
   * Every choice must rest on these trials alone, and every call must give the same members' names.
   */
  Fit fit(Trials trials);

  /** Trains on the fold's one part and scores the other. */
  default HeldOut test(Trials.Fold fold) {
    return HeldOut.of(fit(fold.training()).members(), fold.heldOut());
  }
}
