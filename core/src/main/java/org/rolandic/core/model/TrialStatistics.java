package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * Running sums over the trials that a member has learnt from. Their size does not depend on how
 * many those were. Features are taken relative to their mean over the signal around each trial, so
 * that days can be pooled.
 *
 * @param counts [classes], of trials; not whole once old trials fade
 * @param means [classes][features]
 * @param scatter the lower triangle, row i with i + 1 values, of the sum over trials of their
 *     windows' covariance about the class's mean
 * @param trialScatter the trace of the same sum for the trials' mean features
 * @param background [features], the mean over the recent signal, pauses included
 */
@API(status = INTERNAL)
public record TrialStatistics(
    double[] counts,
    double[][] means,
    double[][] scatter,
    double trialScatter,
    double[] background) {
  public TrialStatistics {
    ModelChecks.requireFinite(background, "the background");
    ModelChecks.requireMatrix(means, counts.length, background.length, "the class means");
    ModelChecks.require(
        Arrays.stream(counts).allMatch(n -> n >= 0 && Double.isFinite(n))
            && trialScatter >= 0
            && Double.isFinite(trialScatter),
        "the trials' sums are out of range");
    ModelChecks.require(scatter.length == background.length, "the scatter needs a row a feature");
    for (int i = 0; i < scatter.length; i++) {
      ModelChecks.require(scatter[i].length == i + 1, "the scatter must be a triangle");
      ModelChecks.requireFinite(scatter[i], "the scatter");
    }
  }

  /** Before the first trial. */
  public static TrialStatistics empty(int classes, int features) {
    double[][] scatter = new double[features][];
    Arrays.setAll(scatter, i -> new double[i + 1]);
    return new TrialStatistics(
        new double[classes], new double[classes][features], scatter, 0, new double[features]);
  }

  /** Of all classes together. */
  public double trials() {
    return Arrays.stream(counts).sum();
  }
}
