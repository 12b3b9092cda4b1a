package org.rolandic.calibration.covariance;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.LogisticRegression;
import org.rolandic.calibration.trial.Epoch;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.geometry.TangentMap;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.signal.Band;

/** The tangent space of one band's covariances, at the trials' Riemannian mean. */
@API(status = INTERNAL)
public final class TangentProjection {
  /** Directions with less than this share of the mean variance hold the amplifier's noise. */
  private static final double NOISE = 0.01;

  /** What is added to a window's variances, against a mean of 1, to make up for its low rank. */
  private static final double WINDOW_FLOOR = 0.15;

  /**
   * The share of a change in overall power that is discounted: it follows arousal, not the limb.
   */
  private static final double GLOBAL_DISCOUNT = 0.7;

  /** So many trials fix the mean well enough. */
  private static final int MEAN_TRIALS = 48;

  private static final int MEAN_STEPS = 2;

  private final Trials trials;
  private final Band band;
  private final double noise;
  private final double[][] whitening;

  public TangentProjection(Trials trials, Band band) {
    this.trials = trials;
    this.band = band;
    int count = Math.min(MEAN_TRIALS, trials.size());
    List<double[][]> some =
        IntStream.range(0, count)
            .mapToObj(i -> covariance(trials.epochs().get(i * trials.size() / count)))
            .toList();
    double power = Matrices.median(some.stream().mapToDouble(Matrices::meanDiagonal));
    noise = NOISE * power;
    double[][] mean =
        Matrices.withRidge(
            Matrices.scaled(
                Matrices.mean(some.stream().map(NormalisedCovariance::of).toList()), power),
            noise);
    for (int step = 0; step < MEAN_STEPS; step++) {
      double[][] filters = Algebra.whitening(mean);
      double[][] towards = TangentMap.matrix(Matrices.meanRow(coordinates(some, filters)));
      double[][] patterns = Algebra.project(mean, filters);
      mean =
          Matrices.symmetric(
              Algebra.congruence(patterns, Algebra.eigen(towards).rebuild(Math::exp)));
    }
    whitening = Algebra.whitening(mean);
  }

  /** The stage that maps each window into this space. */
  public TangentSpace stage() {
    // The filters are orthogonal, so noise that is white on the channels stays diagonal.
    double[] floor =
        Arrays.stream(whitening)
            .mapToDouble(w -> WINDOW_FLOOR + noise * Matrices.dot(w, w))
            .toArray();
    return new TangentSpace(band, whitening, floor);
  }

  /** Each whole trial's place, [trials][dimensions]. */
  public double[][] coordinates() {
    return coordinates(trials.epochs().stream().map(this::covariance).toList(), whitening);
  }

  /**
   * A class's weights in this space as spatial filters, [filters][channels], with their weights.
   */
  public Eigensystem fold(double[] weights) {
    Eigensystem axes = Algebra.eigen(TangentMap.matrix(weights));
    return new Eigensystem(axes.values(), Algebra.product(axes.vectors(), whitening));
  }

  /** Logistic regression's weights, [classes][dimensions], for points of one such space. */
  public static double[][] regress(double[][] points, Trials trials) {
    double[][] discounted =
        Arrays.stream(points).map(TangentProjection::discounted).toArray(double[][]::new);
    double[][] weights = LogisticRegression.weights(discounted, trials.labels(), trials.classes());
    return Arrays.stream(weights).map(TangentProjection::discounted).toArray(double[][]::new);
  }

  private static double[] discounted(double[] point) {
    int size = (int) Math.sqrt(2.0 * point.length);
    int[] diagonal = IntStream.range(0, size).map(i -> TangentMap.dimensions(i + 1) - 1).toArray();
    double level = Arrays.stream(diagonal).mapToDouble(i -> point[i]).sum() / size;
    double[] result = point.clone();
    Arrays.stream(diagonal).forEach(i -> result[i] -= GLOBAL_DISCOUNT * level);
    return result;
  }

  private double[][] covariance(Epoch epoch) {
    return trials.once(
        List.of(TangentProjection.class, band),
        epoch,
        () -> epoch.covariance(band, trials.timing()));
  }

  private double[][] coordinates(List<double[][]> covariances, double[][] filters) {
    int size = filters.length;
    TangentMap map = new TangentMap(size);
    double[][] points = new double[covariances.size()][TangentMap.dimensions(size)];
    double[][] whitened = new double[size][size];
    for (int i = 0; i < points.length; i++) {
      Interruption.check();
      for (int row = 0; row < size; row++) {
        double[] pattern = Matrices.apply(covariances.get(i), filters[row]);
        Matrices.add(pattern, noise, filters[row]);
        Vectors.apply(filters, pattern, whitened[row]);
      }
      map.map(whitened, points[i], 0);
    }
    return points;
  }
}
