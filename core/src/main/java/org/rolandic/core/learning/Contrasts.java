package org.rolandic.core.learning;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.WeightPrior;

/** Orthogonal contrasts between classes, each with a sum of 0 and a squared length of 2. */
@API(status = INTERNAL)
public final class Contrasts {
  private Contrasts() {}

  /**
   * Helmert's, [classes − 1][classes]. The first is class {@code second} less class {@code first},
   * and each further one sets one more class against those before it.
   */
  public static List<double[]> startingWith(int first, int second, int classes) {
    int[] order =
        IntStream.concat(IntStream.of(first, second), IntStream.range(0, classes))
            .distinct()
            .toArray();
    List<double[]> contrasts = new ArrayList<>();
    for (int j = 1; j < classes; j++) {
      double unit = Math.sqrt(2.0 / (j * (j + 1)));
      double[] contrast = new double[classes];
      for (int k = 0; k <= j; k++) {
        contrast[order[k]] = k < j ? -unit : j * unit;
      }
      contrasts.add(contrast);
    }
    return contrasts;
  }

  /** Each class's weights, [classes][features], from each contrast's, [classes − 1][features]. */
  public static double[][] classWeights(List<WeightPrior> priors, List<double[]> weights) {
    double[][] result = new double[priors.size() + 1][weights.get(0).length];
    for (int j = 0; j < priors.size(); j++) {
      for (int k = 0; k < result.length; k++) {
        Vectors.add(
            result[k], priors.get(j).contrast()[k] / 2, weights.get(j), 0, result[k].length);
      }
    }
    return result;
  }
}
