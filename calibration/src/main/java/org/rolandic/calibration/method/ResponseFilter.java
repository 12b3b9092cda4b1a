package org.rolandic.calibration.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Interruption;

/**
 * The weights w, over channels or over delays, that maximise ‖X w‖ for a given norm of Y w (Model
 * and Zibulevsky, equations 7, 8 and 11). X is the difference of two classes' mean signals, and the
 * rows of Y are noise. Each trial's signal is [samples][columns].
 */
final class ResponseFilter {
  private static final int REWEIGHTINGS = 5;

  /** The c of equation A.1, as a share of the mean of |Y w|. */
  private static final double SOFTNESS = 0.1;

  /** The α of the paper's second footnote, as a share of the median column's noise. */
  private static final double LEAST_RIDGE = 1e-4;

  private final double[][] separation;
  private final List<double[][]> noise;
  private final boolean shrunk;

  private ResponseFilter(double[][] difference, List<double[][]> noise, boolean shrunk) {
    // Without its mean over time: an electrode's own potential would drown any response.
    double[] offset = Matrices.meanRow(difference);
    double[][] centred =
        Arrays.stream(difference).map(row -> Matrices.minus(row, offset)).toArray(double[][]::new);
    separation = Algebra.crossProduct(centred, centred);
    this.noise = noise;
    this.shrunk = shrunk;
  }

  /** As in the paper, Y holds each trial's steps from one sample to the next. */
  static ResponseFilter againstSteps(List<double[][]> first, List<double[][]> second) {
    return new ResponseFilter(
        Matrices.mix(1, Matrices.mean(first), -1, Matrices.mean(second)),
        Stream.concat(first.stream(), second.stream()).map(ResponseFilter::steps).toList(),
        false);
  }

  /**
   * Y holds each trial's deviation from its class's mean, which is the noise that the nearest mean
   * suffers from, and YᵀY is shrunk by Ledoit and Wolf's estimate.
   */
  static ResponseFilter againstBackground(List<double[][]> first, List<double[][]> second) {
    return new ResponseFilter(
        Matrices.mix(1, Matrices.mean(first), -1, Matrices.mean(second)),
        Stream.concat(deviations(first), deviations(second)).toList(),
        true);
  }

  /** For the ℓ2 norm: one eigenvalue problem. */
  double[] byEigenvalue() {
    return solve(row -> 1);
  }

  /** For the ℓ1 norm of equation A.3: the same, with each row of Y weighted by ψ′(y)/y in turn. */
  double[] byTotalVariation() {
    double[] filter = byEigenvalue();
    for (int round = 0; round < REWEIGHTINGS; round++) {
      double[] last = filter;
      ToDoubleFunction<double[]> size = row -> Math.abs(Matrices.dot(row, last));
      double soft =
          SOFTNESS
              * noise.stream().flatMap(Arrays::stream).mapToDouble(size).average().orElseThrow();
      filter = soft > 0 ? solve(row -> 1 / (soft + size.applyAsDouble(row))) : last;
    }
    return filter;
  }

  private double[] solve(ToDoubleFunction<double[]> weight) {
    int size = separation.length;
    double[][] scatter = new double[size][size];
    double squares = 0;
    for (double[][] rows : noise) {
      Interruption.check();
      double[][] weighted =
          Arrays.stream(rows)
              .map(row -> Matrices.scaled(row, Math.sqrt(weight.applyAsDouble(row))))
              .toArray(double[][]::new);
      double[][] own = Algebra.crossProduct(weighted, weighted);
      Matrices.add(scatter, 1.0 / noise.size(), own);
      squares += Matrices.squaredNorm(own) / noise.size();
    }
    double shrinkage = shrunk ? Matrices.shrinkage(scatter, squares, noise.size()) : 0;
    double ridge =
        shrinkage * Matrices.meanDiagonal(scatter)
            + LEAST_RIDGE
                * Matrices.median(IntStream.range(0, size).mapToDouble(i -> scatter[i][i]));
    return Algebra.eigen(
            separation, Matrices.withRidge(Matrices.scaled(scatter, 1 - shrinkage), ridge))
        .vectors()[0];
  }

  private static Stream<double[][]> deviations(List<double[][]> trials) {
    double[][] mean = Matrices.mean(trials);
    return trials.stream().map(signal -> Matrices.mix(1, signal, -1, mean));
  }

  private static double[][] steps(double[][] signal) {
    return IntStream.range(1, signal.length)
        .mapToObj(t -> Matrices.minus(signal[t], signal[t - 1]))
        .toArray(double[][]::new);
  }
}
