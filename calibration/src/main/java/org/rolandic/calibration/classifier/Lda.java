package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.model.LinearClassifier;

/** Linear discriminant analysis with shrinkage, and with equal priors whatever the trial counts. */
@API(status = INTERNAL)
public final class Lda {
  private static final double LEAST_SHRINKAGE = 1e-3;

  private Lda() {}

  /**
   * Shrinks by Ledoit and Wolf's estimate. The windows of one trial overlap, so the trial, not the
   * window, counts as the independent observation.
   */
  public static LinearClassifier fit(Windows features) {
    return fit(features, LEAST_SHRINKAGE);
  }

  /** The same, but shrinks by at least that share: 1 gives the nearest mean. */
  public static LinearClassifier fit(Windows features, double leastShrinkage) {
    double[][] means = features.classMeans();
    int size = means[0].length;
    int trials = features.labels().length;
    double[][] scatter = new double[size][size];
    double squares = 0;
    for (int i = 0; i < trials; i++) {
      double[][] own = scatter(features.values()[i], means[features.labels()[i]]);
      Matrices.add(scatter, 1.0 / trials, own);
      squares += Matrices.squaredNorm(own) / trials;
    }
    double level = Math.max(Matrices.meanDiagonal(scatter), 1e-12);
    double shrinkage = Math.max(leastShrinkage, Matrices.shrinkage(scatter, squares, trials));
    double[][] inverse =
        Algebra.eigen(scatter).rebuild(v -> 1 / ((1 - shrinkage) * v + shrinkage * level));

    // Centred, so that the unit of the signal, which shifts every log-variance, drops out.
    double[] centre = Matrices.meanRow(means);
    double[][] offsets =
        Arrays.stream(means).map(m -> Matrices.minus(m, centre)).toArray(double[][]::new);
    LinearClassifier centred = Classifiers.between(Algebra.product(offsets, inverse), offsets);
    return new LinearClassifier(
        centred.weights(),
        Matrices.minus(centred.bias(), Matrices.apply(centred.weights(), centre)));
  }

  /**
   * Keeps the directions that another method found, [directions][features], and fits only their
   * scale and bias to the windows that the decoder will see.
   */
  public static LinearClassifier along(double[][] directions, Windows features) {
    LinearClassifier narrow = fit(features.map(values -> Matrices.apply(directions, values)));
    return new LinearClassifier(Algebra.product(narrow.weights(), directions), narrow.bias());
  }

  private static double[][] scatter(double[][] windows, double[] mean) {
    double[][] scatter = new double[mean.length][mean.length];
    for (double[] window : windows) {
      double[] deviation = Matrices.minus(window, mean);
      for (int f = 0; f < mean.length; f++) {
        Matrices.add(scatter[f], deviation[f] / windows.length, deviation);
      }
    }
    return scatter;
  }
}
