package org.rolandic.core.model;

/**
 * Scores = weights · features + bias; their softmax gives the classes' probabilities.
 *
 * @param weights [classes][features]
 * @param bias [classes]
 */
public record LinearClassifier(double[][] weights, double[] bias) {
  public LinearClassifier {
    Shapes.requireMatrix(weights, "classifier weights");
    Shapes.requireFinite(bias, "classifier biases");
    Shapes.require(bias.length == weights.length, "each class needs one bias");
  }

  /** Puts each class's score in {@code scores}. */
  public void score(double[] features, double[] scores) {
    for (int k = 0; k < bias.length; k++) {
      double[] row = weights[k];
      double sum = bias[k];
      for (int f = 0; f < row.length; f++) {
        sum += row[f] * features[f];
      }
      scores[k] = sum;
    }
  }
}
