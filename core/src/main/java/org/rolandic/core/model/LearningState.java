package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * All that a member's classifier and its weight in the blend are worked out from.
 *
 * @param priors one for each of classes − 1 orthogonal contrasts
 * @param weightFactor the member's weight for a given strength of its evidence
 * @param spread the standard deviation at which its scores are kept
 */
@API(status = INTERNAL)
public record LearningState(
    List<WeightPrior> priors, double weightFactor, double spread, TrialStatistics statistics) {
  public LearningState {
    priors = List.copyOf(priors);
    ModelChecks.require(
        weightFactor > 0 && spread > 0 && Double.isFinite(weightFactor + spread),
        "a member's learning is out of range");
    int classes = statistics.counts().length;
    ModelChecks.require(priors.size() == classes - 1, "each contrast needs a prior");
    for (WeightPrior prior : priors) {
      ModelChecks.require(
          prior.contrast().length == classes
              && prior.mean().length == statistics.background().length,
          "a prior must have the right size");
    }
  }

  public LearningState withStatistics(TrialStatistics next) {
    return new LearningState(priors, weightFactor, spread, next);
  }

  public LearningState withSpread(double next) {
    return new LearningState(priors, weightFactor, next, statistics);
  }
}
