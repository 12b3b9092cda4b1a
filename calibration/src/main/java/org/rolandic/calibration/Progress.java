package org.rolandic.calibration;

/** Is told how far training has come, from whichever thread does the work, one call at a time. */
@FunctionalInterface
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
