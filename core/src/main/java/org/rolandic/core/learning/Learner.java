package org.rolandic.core.learning;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.LearningState;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.TrialStatistics;
import org.rolandic.core.model.WeightPrior;

/**
 * Fits members to their priors and their trials. Calibration and learning during feedback both use
 * it. The stages never change, so the cost of a trial does not grow with the number of trials.
 */
@API(status = INTERNAL)
public final class Learner {
  /** With fewer trials of any class the noise is not known, and the classifier stays as it is. */
  private static final double MIN_TRIALS_PER_CLASS = 2;

  /** A classifier that is in use is not replaced on fewer, which would mostly add their noise. */
  private static final double MIN_ONLINE_TRIALS = 10;

  /** A classifier that was trained otherwise is the prior's mean, and is trusted this far. */
  private static final double TRAINED_SEPARATION = 1.5;

  private static final double TRAINED_UNKNOWN_SEPARATION = 0.7;
  private static final double TRAINED_PAUSE_TRIALS = 30;

  /**
   * By chance, a person with no effect lies this many standard errors below 0 once in 160 times.
   */
  private static final double CONTRADICTION_STANDARD_ERRORS = 2.5;

  private Learner() {}

  /**
   * The member after one more trial.
   *
   * @param windows [windows][features]
   * @param background [features], their mean over the recent signal, pauses included
   */
  public static Member learn(Member member, int label, double[][] windows, double[] background) {
    LearningState state =
        member.learning() != null ? member.learning() : startingFrom(member, background);
    TrialStatistics sums = TrialSums.plus(state.statistics(), label, windows, background);
    return sums.trials() < MIN_ONLINE_TRIALS
        ? member.withLearning(state.withStatistics(sums))
        : fit(member, state.withStatistics(sums));
  }

  /** The member with the classifier and the weight that follow from that state. */
  public static Member fit(Member member, LearningState state) {
    TrialStatistics sums = state.statistics();
    if (!knowsNoise(sums)) {
      return member.withLearning(state);
    }
    double[][] weights =
        Contrasts.classWeights(
            state.priors(),
            state.priors().stream().map(prior -> PosteriorWeights.of(prior, sums)).toList());
    double[] gains = expectedGains(weights, sums);
    double spread = Math.hypot(average(gains), windowNoise(weights, sums));
    if (!(spread > 0 && Double.isFinite(spread))) {
      return member.withLearning(state);
    }
    double scale = state.spread() / spread;
    Arrays.setAll(weights, k -> TrialSums.scaled(weights[k], scale));
    double[] pauses = pauseScores(weights, TrialSums.scaled(gains, scale), state);
    double[] bias = new double[weights.length];
    Arrays.setAll(bias, k -> pauses[k] - Vectors.dot(weights[k], sums.background()));
    Adaptation bounds = member.adaptation();
    // The weight gives back what the scaling took: the blend is close to a sum of log-odds.
    return new Member(
        member.name(),
        state.weightFactor() * spread,
        member.stages(),
        new LinearClassifier(weights, bias),
        new Adaptation(pauses, bounds.reach(), bounds.margin(), bounds.limit()),
        state);
  }

  /**
   * Whether the trials clearly contradict the mean of the prior on the first contrast. For a member
   * that has kept no trials, they do not.
   */
  public static boolean contradictsPrior(Member member) {
    LearningState state = member.learning();
    if (state == null || !knowsNoise(state.statistics())) {
      return false;
    }
    TrialStatistics sums = state.statistics();
    WeightPrior prior = state.priors().get(0);
    double variance =
        TrialSums.errorFactor(sums, prior.contrast())
            * TrialSums.trialNoiseFactor(sums)
            * Vectors.quadraticForm(sums.scatter(), prior.mean());
    return Vectors.dot(prior.mean(), TrialSums.classDifference(sums, prior.contrast()))
        < -CONTRADICTION_STANDARD_ERRORS * Math.sqrt(variance);
  }

  /**
   * The factor that would turn a fitted member's scores into log-probabilities, were they Gaussian.
   */
  public static double confidence(Member member) {
    LearningState state = member.learning();
    if (state == null || !knowsNoise(state.statistics())) {
      return 1;
    }
    double[][] weights = member.classifier().weights();
    // The gain is quadratic in the weights, so the factor that fit() put on them comes off once.
    double scale = state.spread() * state.weightFactor() / member.weight();
    return average(expectedGains(weights, state.statistics()))
        / scale
        / Math.pow(windowNoise(weights, state.statistics()), 2);
  }

  private static boolean knowsNoise(TrialStatistics sums) {
    return sums.trialScatter() > 0
        && Arrays.stream(sums.counts()).allMatch(count -> count >= MIN_TRIALS_PER_CLASS);
  }

  /** How far each class is expected to raise its own score: wᵀ·N·w. */
  private static double[] expectedGains(double[][] weights, TrialStatistics sums) {
    return Arrays.stream(weights)
        .mapToDouble(
            row -> TrialSums.trialNoiseFactor(sums) * Vectors.quadraticForm(sums.scatter(), row))
        .toArray();
  }

  /** The standard deviation of one window's score within a class. */
  private static double windowNoise(double[][] weights, TrialStatistics sums) {
    return Math.sqrt(
        average(
                Arrays.stream(weights)
                    .mapToDouble(row -> Vectors.quadraticForm(sums.scatter(), row))
                    .toArray())
            / sums.trials());
  }

  /**
   * The scores that the background must have for the borders to lie halfway between the classes.
   * Few trials place those badly, so the priors' values count too.
   */
  private static double[] pauseScores(double[][] weights, double[] gains, LearningState state) {
    double[] middle = TrialSums.mean(state.statistics().means());
    double[] measured = new double[weights.length];
    Arrays.setAll(measured, k -> -Vectors.dot(weights[k], middle) - gains[k] / 2);
    double[] scores = new double[weights.length];
    for (WeightPrior prior : state.priors()) {
      double trust = prior.pauseTrials() / (prior.pauseTrials() + state.statistics().trials());
      double score =
          trust * prior.pauseScore() + (1 - trust) * Vectors.dot(prior.contrast(), measured);
      Vectors.add(scores, score / 2, prior.contrast(), 0, scores.length);
    }
    return scores;
  }

  private static LearningState startingFrom(Member member, double[] background) {
    double[][] weights = member.classifier().weights();
    int features = weights[0].length;
    double[] deviations = new double[features];
    Arrays.fill(deviations, 1);
    List<WeightPrior> priors = new ArrayList<>();
    for (double[] contrast : Contrasts.startingWith(0, 1, weights.length)) {
      double[] mean = new double[features];
      for (int k = 0; k < weights.length; k++) {
        Vectors.add(mean, contrast[k], weights[k], 0, features);
      }
      priors.add(
          new WeightPrior(
              contrast,
              mean,
              TRAINED_SEPARATION,
              deviations,
              new double[0][],
              TRAINED_UNKNOWN_SEPARATION,
              Vectors.dot(contrast, member.adaptation().centre()),
              TRAINED_PAUSE_TRIALS));
    }
    double spread = member.adaptation().limit() / Adaptation.LIMIT_SPREADS;
    TrialStatistics none = TrialStatistics.empty(weights.length, features);
    return new LearningState(
        priors,
        member.weight(),
        spread > 0 ? spread : 1,
        new TrialStatistics(none.counts(), none.means(), none.scatter(), 0, background));
  }

  private static double average(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }
}
