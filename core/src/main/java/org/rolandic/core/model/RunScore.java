package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * How one run went while the model learnt. Each trial was decided before it was learnt from.
 *
 * @param trials how many were decided and learnt from
 * @param correct how many of those were decided rightly
 * @param skipped how many more had a bad signal, or were shorter than one window
 */
@API(status = STABLE)
public record RunScore(int trials, int correct, int skipped) {
  public RunScore {
    ModelChecks.require(
        correct >= 0 && trials >= correct && skipped >= 0, "a run's counts are out of range");
  }

  /** From 0 to 1; 0 if no trial was decided. */
  public double accuracy() {
    return trials == 0 ? 0 : correct / (double) trials;
  }

  public RunScore plus(RunScore other) {
    return new RunScore(trials + other.trials, correct + other.correct, skipped + other.skipped);
  }
}
