package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.model.LinearClassifier;

/** Arithmetic on linear classifiers, and the simplest of them. */
@API(status = INTERNAL)
public final class Classifiers {
  /** The least lets a weak signal still move the cursor; the most keeps a strong one graded. */
  private static final double MIN_CONFIDENCE = 0.6;

  private static final double MAX_CONFIDENCE = 3;

  private Classifiers() {}

  /** The spread that scores get, for the factor that makes those of spread 1 log-probabilities. */
  public static double boundedConfidence(double confidence) {
    return Math.max(MIN_CONFIDENCE, Math.min(MAX_CONFIDENCE, confidence));
  }

  /** The same decisions, with every score multiplied by a factor above 0. */
  public static LinearClassifier scaled(LinearClassifier classifier, double factor) {
    return new LinearClassifier(
        Matrices.scaled(classifier.weights(), factor), Matrices.scaled(classifier.bias(), factor));
  }

  /** Decides for the class whose mean is nearest, as surely as the training trials allow. */
  public static LinearClassifier nearestMean(Windows features) {
    double[][] means = features.classMeans();
    LinearClassifier nearest = between(means, means);
    return scaled(nearest, Separation.of(features.scored(nearest)).confidence());
  }

  /** With those weights, the biases that put each border halfway between two means. */
  static LinearClassifier between(double[][] weights, double[][] means) {
    double[] bias = new double[means.length];
    Arrays.setAll(bias, k -> -Matrices.dot(weights[k], means[k]) / 2);
    return new LinearClassifier(weights, bias);
  }
}
