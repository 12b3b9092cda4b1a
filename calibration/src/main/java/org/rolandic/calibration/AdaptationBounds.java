package org.rolandic.calibration;

import java.util.Arrays;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Separation;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.learning.Learner;
import org.rolandic.core.learning.TrialSums;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.LearningState;
import org.rolandic.core.model.Member;

/** Sets how far a member may adapt, from how its scores behaved on trials held out. */
final class AdaptationBounds {
  /**
   * The share of the class separation that adaptation leaves to a sustained intent, where that
   * separation equals one window's noise. A fainter intent looks too much like drift to be worth
   * the accuracy, so the share goes with the square of their ratio.
   */
  private static final double MARGIN_SHARE = 0.4;

  private static final double MAX_MARGIN_SHARE = 0.6;
  private static final int MIN_BACKGROUND_WINDOWS = 20;

  /** A window of the background counts as at most so many spreads, for it may hold an artifact. */
  private static final double MAX_BACKGROUND_SPREADS = 3;

  private AdaptationBounds() {}

  /**
   * The member, adapting.
   *
   * @param background windows from all over the calibration
   */
  static Member set(Member member, Windows heldOut, Trials background) {
    Separation separation = Separation.of(heldOut);
    double reach = Math.max(separation.reach(), separation.noise() / 2);
    double signalToNoise = Math.max(0, separation.reach()) / separation.noise();
    double margin =
        reach * Math.min(MAX_MARGIN_SHARE, MARGIN_SHARE * signalToNoise * signalToNoise);
    double limit = Adaptation.LIMIT_SPREADS * separation.spread();
    Member bounded =
        member.withAdaptation(new Adaptation(new double[heldOut.classes()], reach, margin, limit));
    if (background.size() < MIN_BACKGROUND_WINDOWS) {
      return bounded;
    }
    // Pauses look more like one class than the other, and must not be mistaken for drift.
    Windows features = Windows.of(member.stages(), background, 1);
    LearningState state = member.learning();
    if (state != null) {
      double[] mean =
          Arrays.stream(Matrices.transposed(features.trialMeans()))
              .mapToDouble(AdaptationBounds::trimmedMean)
              .toArray();
      return Learner.fit(
          bounded, state.withStatistics(TrialSums.withBackground(state.statistics(), mean)));
    }
    double bound = MAX_BACKGROUND_SPREADS * separation.spread();
    double[] centre =
        Matrices.meanRow(
            features
                .scored(member.classifier())
                .map(
                    scores ->
                        Arrays.stream(scores)
                            .map(s -> Math.max(-bound, Math.min(bound, s)))
                            .toArray())
                .trialMeans());
    return member.withAdaptation(new Adaptation(centre, reach, margin, limit));
  }

  /** Without the lowest and the highest twentieth. */
  private static double trimmedMean(double[] values) {
    int cut = values.length / 20;
    return Arrays.stream(values)
        .sorted()
        .skip(cut)
        .limit(values.length - 2L * cut)
        .average()
        .orElseThrow();
  }
}
