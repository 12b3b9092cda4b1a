package org.rolandic.core.command;

import org.rolandic.core.decoder.Decision;

/**
 * Running means, deviations and correlations of each class's score and the mean log-power.
 * Decisions weigh alike until they span the memory, and older ones then fade exponentially.
 */
final class DecisionMoments {
  /** Keeps a constant signal from giving a deviation of 0. */
  private static final double EPSILON = 1e-6;

  private final double memorySeconds;
  private final double[] scoreMean;
  private final double[] scoreVariance;
  private final double[] covariance;
  private double powerMean;
  private double powerVariance;
  private double seconds;

  DecisionMoments(int classes, double memorySeconds) {
    this.memorySeconds = memorySeconds;
    scoreMean = new double[classes];
    scoreVariance = new double[classes];
    covariance = new double[classes];
  }

  /**
   * The log-odds of class {@code k}. The others are summed because 1 − p rounds to 0 for a sure
   * model.
   */
  static double score(Decision decision, int k) {
    double others = Double.MIN_NORMAL;
    for (int j = 0; j < decision.classes(); j++) {
      others += j == k ? 0 : decision.probability(j);
    }
    return Math.log(decision.probability(k) + Double.MIN_NORMAL) - Math.log(others);
  }

  /** Takes a valid decision that stands for {@code elapsed} seconds. */
  void add(Decision decision, double elapsed) {
    seconds = Math.min(memorySeconds, seconds + elapsed);
    double gain = elapsed / seconds;
    double power = decision.meanLogPower() - powerMean;
    powerMean += gain * power;
    powerVariance = (1 - gain) * (powerVariance + gain * power * power);
    for (int k = 0; k < scoreMean.length; k++) {
      double score = score(decision, k) - scoreMean[k];
      scoreMean[k] += gain * score;
      scoreVariance[k] = (1 - gain) * (scoreVariance[k] + gain * score * score);
      covariance[k] = (1 - gain) * (covariance[k] + gain * score * power);
    }
  }

  /** The next decision is taken as the first. */
  void reset() {
    seconds = 0;
  }

  double seconds() {
    return seconds;
  }

  double scoreMean(int k) {
    return scoreMean[k];
  }

  double scoreDeviation(int k) {
    return Math.sqrt(scoreVariance[k]) + EPSILON;
  }

  double powerMean() {
    return powerMean;
  }

  double powerDeviation() {
    return Math.sqrt(powerVariance) + EPSILON;
  }

  /** Between the score of class {@code k} and the power. */
  double correlation(int k) {
    return covariance[k] / (scoreDeviation(k) * powerDeviation());
  }
}
