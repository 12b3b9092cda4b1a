package org.rolandic.core.learning;

import java.util.Arrays;
import org.rolandic.core.geometry.Cholesky;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.TrialStatistics;
import org.rolandic.core.model.WeightPrior;

/**
 * Linear discriminant analysis under a prior on its weights. The trials give a class difference d ~
 * N(N·w, e·N), where N is one trial's covariance. With the prior w ~ N(m, P), the posterior mean is
 *
 * <pre>w = (N + e·P⁻¹)⁻¹ · (d + e·P⁻¹·m)</pre>
 *
 * which is m without trials, and tends to Fisher's N⁻¹·d as they mount up.
 */
final class PosteriorWeights {
  /**
   * The variance of a factor on the prior's mean, about 1. It is wide enough for a score of trials
   * to silence the prior or to turn it round.
   */
  private static final double STRENGTH_VARIANCE = 0.25;

  private PosteriorWeights() {}

  /** The weights, [features], whose product with a trial's features is its log-odds. */
  static double[] of(WeightPrior prior, TrialStatistics sums) {
    int size = prior.mean().length;
    double noiseFactor = TrialSums.trialNoiseFactor(sums);
    double error = TrialSums.errorFactor(sums, prior.contrast());
    // The mean is scaled to mᵀ·N·m = separation², and P to trace(P·N) = unknownSeparation².
    double meanNoise = noiseFactor * Vectors.quadraticForm(sums.scatter(), prior.mean());
    double[] mean =
        TrialSums.scaled(
            prior.mean(), meanNoise > 0 ? prior.separation() / Math.sqrt(meanNoise) : 0);
    double[][] system =
        precision(
            prior,
            noiseFactor
                * traceOfProduct(prior, sums.scatter())
                / Math.pow(prior.unknownSeparation(), 2));
    // P gains STRENGTH_VARIANCE·m·mᵀ, by Sherman and Morrison's formula.
    double[] pull = product(system, mean);
    double relief = 1 / (1 + STRENGTH_VARIANCE * Vectors.dot(mean, pull));
    TrialSums.addOuterProduct(system, -STRENGTH_VARIANCE * relief, pull);
    for (int i = 0; i < size; i++) {
      system[i] = TrialSums.scaled(system[i], error);
      Vectors.add(system[i], noiseFactor, sums.scatter()[i], 0, i + 1);
    }
    double[] weights = TrialSums.classDifference(sums, prior.contrast());
    Vectors.add(weights, error * relief, pull, 0, size);
    Cholesky.factor(system);
    Cholesky.solve(system, weights);
    return weights;
  }

  /** The lower triangle of the inverse of the prior's covariance as given, times a factor. */
  private static double[][] precision(WeightPrior prior, double factor) {
    double[] deviations = prior.deviations();
    double[][] correlations =
        Arrays.stream(prior.correlations()).map(double[]::clone).toArray(double[][]::new);
    Cholesky.factor(correlations);
    double[][] precision = new double[deviations.length][];
    for (int i = 0; i < deviations.length; i++) {
      double[] column = new double[deviations.length];
      column[i] = factor / deviations[i];
      Cholesky.solve(correlations, column);
      precision[i] = new double[i + 1];
      Arrays.setAll(precision[i], j -> column[j] / deviations[j]);
    }
    return precision;
  }

  private static double traceOfProduct(WeightPrior prior, double[][] scatter) {
    double[] deviations = prior.deviations();
    double trace = 0;
    for (int i = 0; i < deviations.length; i++) {
      trace += deviations[i] * deviations[i] * scatter[i][i];
      for (int j = 0; j < i && prior.correlations().length > 0; j++) {
        trace += 2 * deviations[i] * deviations[j] * prior.correlations()[i][j] * scatter[i][j];
      }
    }
    return trace;
  }

  /** A·v for the symmetric A that has this lower triangle. */
  private static double[] product(double[][] triangle, double[] vector) {
    double[] result = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      result[i] = Vectors.dot(triangle[i], vector, 0, i + 1);
      Vectors.add(result, vector[i], triangle[i], 0, i);
    }
    return result;
  }
}
