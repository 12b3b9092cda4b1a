package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.model.LinearClassifier;

/** Multinomial logistic regression under an ℓ2 penalty, with each class given the same weight. */
@API(status = INTERNAL)
public final class LogisticRegression {
  private LogisticRegression() {}

  /**
   * The weights, [classes][features], for features taken about their mean. The penalty is the mean
   * squared length of a trial's features, so it suits any scale, and yields as the trials grow.
   *
   * @param features [trials][features]
   */
  public static double[][] weights(double[][] features, int[] labels, int classes) {
    double[] mean = Matrices.meanRow(features);
    double[][] centred =
        Arrays.stream(features).map(f -> Matrices.minus(f, mean)).toArray(double[][]::new);
    double[] counts = new double[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    double[] shares =
        Arrays.stream(labels).mapToDouble(k -> labels.length / (classes * counts[k])).toArray();
    double energy =
        IntStream.range(0, labels.length)
            .mapToDouble(i -> shares[i] * Matrices.dot(centred[i], centred[i]))
            .sum();
    double penalty = Math.max(energy / labels.length, 1e-12);

    // The loss curves by at most half the energy, which fixes Nesterov's step and his rate.
    double curvature = energy / 2 + penalty;
    double condition = Math.sqrt(curvature / penalty);
    double momentum = (condition - 1) / (condition + 1);
    double[][] weights = new double[classes][mean.length];
    double[][] ahead = weights;
    for (int step = 0; step < 10 * condition; step++) {
      double[][] gradient = Matrices.scaled(ahead, penalty);
      for (int i = 0; i < labels.length; i++) {
        double[] error = Matrices.apply(ahead, centred[i]);
        LinearClassifier.toProbabilities(error);
        error[labels[i]] -= 1;
        for (int k = 0; k < classes; k++) {
          Matrices.add(gradient[k], shares[i] * error[k], centred[i]);
        }
      }
      double[][] next = Matrices.mix(1, ahead, -1 / curvature, gradient);
      ahead = Matrices.mix(1 + momentum, next, -momentum, weights);
      weights = next;
    }
    return weights;
  }
}
