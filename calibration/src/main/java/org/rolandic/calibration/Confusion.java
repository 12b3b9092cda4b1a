package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Windows;

/**
 * How trials were decided, and what follows from that.
 *
 * @param counts [true class][decided class]
 */
@API(status = STABLE)
public record Confusion(int[][] counts) {
  public int trials() {
    return Arrays.stream(counts).flatMapToInt(Arrays::stream).sum();
  }

  /** From 0 to 1. */
  public double accuracy() {
    return IntStream.range(0, counts.length).map(k -> counts[k][k]).sum() / (double) trials();
  }

  /** The lower end of Wilson's 95 % interval for the accuracy. */
  public double low() {
    return Proportions.wilsonLow(accuracy(), trials());
  }

  /** Its upper end. */
  public double high() {
    return Proportions.wilsonHigh(accuracy(), trials());
  }

  /**
   * The accuracy that guessing exceeds at most one time in twenty, if the trials are independent.
   * With unequal classes, guessing means always naming the largest.
   */
  public double chanceBound() {
    return new BinomialDistribution(trials(), largestClassShare())
            .inverseCumulativeProbability(0.95)
        / (double) trials();
  }

  /** Cohen's κ: 0 at chance and 1 without an error. */
  public double kappa() {
    double expected = 0;
    for (int k = 0; k < counts.length; k++) {
      int decided = k;
      expected +=
          (double) Arrays.stream(counts[k]).sum()
              * Arrays.stream(counts).mapToInt(row -> row[decided]).sum();
    }
    expected /= (double) trials() * trials();
    return expected < 1 ? (accuracy() - expected) / (1 - expected) : 0;
  }

  /**
   * Decides each trial by the mean of its windows' probabilities; a tie goes to the first class.
   */
  static Confusion of(Windows probabilities) {
    int[][] counts = new int[probabilities.classes()][probabilities.classes()];
    double[][] means = probabilities.trialMeans();
    for (int i = 0; i < means.length; i++) {
      counts[probabilities.labels()[i]][Matrices.largest(means[i])]++;
    }
    return new Confusion(counts);
  }

  /** The share of single windows that name their trial's class. */
  static double windowAccuracy(Windows probabilities) {
    return IntStream.range(0, probabilities.labels().length)
        .flatMap(
            i ->
                Arrays.stream(probabilities.values()[i])
                    .mapToInt(
                        window -> Matrices.largest(window) == probabilities.labels()[i] ? 1 : 0))
        .average()
        .orElseThrow();
  }

  /** The accuracy of always naming the largest class. */
  double largestClassShare() {
    return Arrays.stream(counts).mapToInt(row -> Arrays.stream(row).sum()).max().orElseThrow()
        / (double) trials();
  }
}
