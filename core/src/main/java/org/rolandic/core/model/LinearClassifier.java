package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.geometry.Vectors;

/**
 * Scores = weights · features + bias; their softmax gives the classes' probabilities.
 *
 * @param weights [classes][features]
 * @param bias [classes]
 */
@API(status = INTERNAL)
public record LinearClassifier(double[][] weights, double[] bias) {
  public LinearClassifier {
    ModelChecks.requireMatrix(weights, "classifier weights");
    ModelChecks.requireFinite(bias, "classifier biases");
    ModelChecks.require(bias.length == weights.length, "each class needs one bias");
  }

  /** Turns scores into probabilities, in place. */
  public static void toProbabilities(double[] scores) {
    double best = Double.NEGATIVE_INFINITY;
    for (double score : scores) {
      best = Math.max(best, score);
    }
    double sum = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Math.exp(scores[k] - best);
      sum += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= sum;
    }
  }

  /** Puts each class's score in {@code scores}. */
  public void score(double[] features, double[] scores) {
    for (int k = 0; k < bias.length; k++) {
      scores[k] = bias[k] + Vectors.dot(weights[k], features);
    }
  }
}
