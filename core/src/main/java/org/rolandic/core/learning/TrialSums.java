package org.rolandic.core.learning;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.TrialStatistics;

/** Updates {@link TrialStatistics}, and reads estimates off them. */
@API(status = INTERNAL)
public final class TrialSums {
  /** Older trials fade beyond so many, about a day's playing, since a person's patterns change. */
  private static final double MEMORY_TRIALS = 400;

  /** The background follows at about the pace of the bias adaptation. */
  private static final double BACKGROUND_MEMORY_TRIALS = 10;

  private TrialSums() {}

  /**
   * With one more trial, by Welford's update.
   *
   * @param windows [windows][features]
   * @param background [features], their mean over the signal around the trial
   */
  public static TrialStatistics plus(
      TrialStatistics sums, int label, double[][] windows, double[] background) {
    int size = background.length;
    double kept = Math.min(1, MEMORY_TRIALS / (sums.trials() + 1));
    double[] counts = scaled(sums.counts(), kept);
    double[][] scatter =
        Arrays.stream(sums.scatter()).map(row -> scaled(row, kept)).toArray(double[][]::new);
    double[] mean = mean(windows);
    for (double[] window : windows) {
      addOuterProduct(scatter, 1.0 / windows.length, difference(window, mean));
    }
    double[] residual = difference(difference(mean, background), sums.means()[label]);
    double gain = 1 / ++counts[label];
    addOuterProduct(scatter, 1 - gain, residual);
    double[][] means = sums.means().clone();
    means[label] = means[label].clone();
    Vectors.add(means[label], gain, residual, 0, size);
    double[] followed = sums.background().clone();
    Vectors.add(followed, 1 / BACKGROUND_MEMORY_TRIALS, difference(background, followed), 0, size);
    return new TrialStatistics(
        counts,
        means,
        scatter,
        kept * sums.trialScatter() + (1 - gain) * Vectors.dot(residual, residual),
        followed);
  }

  /** The same trials, for a background that was measured to lie at that place. */
  public static TrialStatistics withBackground(TrialStatistics sums, double[] background) {
    double[] shift = difference(background, sums.background());
    return new TrialStatistics(
        sums.counts(),
        Arrays.stream(sums.means()).map(mean -> difference(mean, shift)).toArray(double[][]::new),
        sums.scatter(),
        sums.trialScatter(),
        background);
  }

  /** d = Σ contrast[k]·mean[k]. */
  static double[] classDifference(TrialStatistics sums, double[] contrast) {
    double[] difference = new double[sums.background().length];
    for (int k = 0; k < contrast.length; k++) {
      Vectors.add(difference, contrast[k], sums.means()[k], 0, difference.length);
    }
    return difference;
  }

  /** e = Σ contrast[k]² / count[k]: the covariance of d is e times that of one trial. */
  static double errorFactor(TrialStatistics sums, double[] contrast) {
    return IntStream.range(0, contrast.length)
        .mapToDouble(k -> contrast[k] * contrast[k] / sums.counts()[k])
        .sum();
  }

  /**
   * What turns the scatter into N, the covariance of one trial's mean features. Its shape is taken
   * from the windows, which are many more than the trials.
   */
  static double trialNoiseFactor(TrialStatistics sums) {
    return sums.trialScatter()
        / (sums.trials() - sums.counts().length)
        / Vectors.trace(sums.scatter());
  }

  static double[] mean(double[][] rows) {
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      Vectors.add(mean, 1.0 / rows.length, row, 0, mean.length);
    }
    return mean;
  }

  static double[] scaled(double[] values, double factor) {
    double[] result = new double[values.length];
    Vectors.add(result, factor, values, 0, values.length);
    return result;
  }

  /** Adds factor·v·vᵀ to a lower triangle. */
  static void addOuterProduct(double[][] triangle, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      Vectors.add(triangle[i], factor * vector[i], vector, 0, i + 1);
    }
  }

  private static double[] difference(double[] a, double[] b) {
    double[] result = a.clone();
    Vectors.add(result, -1, b, 0, a.length);
    return result;
  }
}
