package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** Is told how far training has come, from whichever thread does the work, one call at a time. */
@FunctionalInterface
@API(status = STABLE)
public interface Progress {
  Progress NONE = (step, share) -> {};

  /**
   * Takes note.
   *
   * @param step what is being done, for the user
   * @param share of the whole job, from 0 to 1; it never falls
   */
  void report(String step, double share);
}
