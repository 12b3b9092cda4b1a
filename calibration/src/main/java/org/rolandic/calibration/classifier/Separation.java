package org.rolandic.calibration.classifier;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;

/**
 * How far a classifier's scores tell the classes apart.
 *
 * @param reach how far a class raises its own score above that score's mean over all classes
 * @param noise the standard deviation of one window's score within a class
 */
@API(status = INTERNAL)
public record Separation(double reach, double noise) {
  public static Separation of(Windows scores) {
    double[][] means = scores.classMeans();
    double[] overall = Matrices.meanRow(means);
    double reach =
        IntStream.range(0, means.length)
            .mapToDouble(k -> means[k][k] - overall[k])
            .average()
            .orElseThrow();
    double squares = 0;
    long count = 0;
    for (int i = 0; i < scores.labels().length; i++) {
      for (double[] window : scores.values()[i]) {
        double[] deviation = Matrices.minus(window, means[scores.labels()[i]]);
        squares += Matrices.dot(deviation, deviation);
        count += deviation.length;
      }
    }
    return new Separation(
        reach, Math.max(Math.sqrt(squares / count), 1e-3 * Math.abs(reach) + 1e-100));
  }

  /** The factor that turns the scores into log-probabilities, were they Gaussian. */
  public double confidence() {
    return reach / (noise * noise);
  }

  /** The scores' spread over all classes together. */
  public double spread() {
    return Math.hypot(reach, noise);
  }
}
