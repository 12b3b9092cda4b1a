package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A Gaussian prior over the weights that score one contrast between classes. Its mean and its
 * covariance are given up to a factor each; the factors follow from the two separations, once
 * trials have shown how noisy the features are.
 *
 * @param contrast [classes], with a sum of 0 and a squared length of 2, as (−1, 1) has
 * @param mean [features]; all 0 if nothing is expected
 * @param separation the d′ of whole trials that the mean is expected to give
 * @param deviations [features], the weights' standard deviations about the mean
 * @param correlations [features][features], positive definite; no rows for independent weights
 * @param unknownSeparation the further d′ that the right deviation is expected to give
 * @param pauseScore the contrast's expected score over all the signal, pauses included
 * @param pauseTrials how many trials that expectation is worth
 */
@API(status = INTERNAL)
public record WeightPrior(
    double[] contrast,
    double[] mean,
    double separation,
    double[] deviations,
    double[][] correlations,
    double unknownSeparation,
    double pauseScore,
    double pauseTrials) {
  public WeightPrior {
    ModelChecks.requireFinite(contrast, "a contrast");
    ModelChecks.requireFinite(mean, "a prior's mean");
    ModelChecks.require(
        deviations.length == mean.length
            && Arrays.stream(deviations).allMatch(d -> d > 0 && Double.isFinite(d)),
        "each weight needs a deviation above 0");
    if (correlations.length > 0) {
      ModelChecks.requireMatrix(correlations, mean.length, mean.length, "a prior's correlations");
    }
    ModelChecks.require(
        separation >= 0
            && unknownSeparation > 0
            && pauseTrials >= 0
            && Double.isFinite(separation + unknownSeparation + pauseScore + pauseTrials),
        "a prior is out of range");
  }
}
