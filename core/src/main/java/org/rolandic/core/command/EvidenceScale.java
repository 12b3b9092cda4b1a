package org.rolandic.core.command;

import org.rolandic.core.model.RestProfile;

/** The terms of a {@link RestProfile}, which can be fitted again without allocating. */
final class EvidenceScale {
  /**
   * The weight of the power against the class's own score, both in deviations at rest, for each
   * deviation that imagery lowers it by. Without a calibration that fall is taken as 1.
   */
  static final double POWER_WEIGHT = 0.5;

  /** Rest alone does not show the score's spread in use; this many times its own is allowed. */
  private static final double UNKNOWN_SPREAD = 4;

  final double[] scoreMean;
  final double[] scoreDeviation;
  final double[] scoreWeight;
  final double[] powerWeight;
  double powerMean;
  double powerDeviation = 1;

  EvidenceScale(int classes) {
    scoreMean = new double[classes];
    scoreDeviation = new double[classes];
    scoreWeight = new double[classes];
    powerWeight = new double[classes];
  }

  EvidenceScale(RestProfile profile) {
    scoreMean = profile.scoreMean().clone();
    scoreDeviation = profile.scoreDeviation().clone();
    scoreWeight = profile.scoreWeight().clone();
    powerWeight = profile.powerWeight().clone();
    powerMean = profile.powerMean();
    powerDeviation = profile.powerDeviation();
  }

  /**
   * Fits the means, and the weights of class {@code k}, to signal with no cues.
   *
   * @param restDeviation of that class's score
   * @param margin the factor by which the true deviation at rest may exceed it
   */
  void fit(int k, DecisionMoments signal, double restDeviation, double margin) {
    powerMean = signal.powerMean();
    scoreMean[k] = signal.scoreMean(k);
    scoreDeviation[k] = UNKNOWN_SPREAD * signal.scoreDeviation(k);
    weigh(k, restDeviation, POWER_WEIGHT, signal.correlation(k), margin);
  }

  /** Sets the weights so that z(score) − w · z(power) has the deviation 1 / margin at rest. */
  void weigh(int k, double restDeviation, double w, double correlation, double margin) {
    double deviation = margin * Math.sqrt(1 + w * w - 2 * w * correlation);
    scoreWeight[k] = 1 / (restDeviation * deviation);
    powerWeight[k] = w / deviation;
  }

  RestProfile toProfile() {
    return new RestProfile(
        scoreMean.clone(),
        scoreDeviation.clone(),
        scoreWeight.clone(),
        powerWeight.clone(),
        powerMean,
        powerDeviation);
  }
}
