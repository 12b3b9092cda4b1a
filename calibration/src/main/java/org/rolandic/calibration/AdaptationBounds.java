package org.rolandic.calibration;

import java.util.Arrays;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Separation;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.Member;

/** Sets how far a member may adapt, from how its scores behaved on trials held out. */
final class AdaptationBounds {
  /** A change of day can move the scores by several times their whole spread. */
  private static final double LIMIT = 6;

  /**
   * The share of a wish that adaptation leaves where the wish equals one window's noise. A fainter
   * one looks too much like drift to be worth the accuracy.
   */
  private static final double MARGIN = 0.4;

  private static final double LARGEST_MARGIN = 0.6;
  private static final int FEWEST_WINDOWS = 20;

  private AdaptationBounds() {}

  /**
   * The member, adapting.
   *
   * @param background windows from all over the calibration
   */
  static Member set(Member member, Windows heldOut, Trials background) {
    Separation separation = Separation.of(heldOut);
    double reach = Math.max(separation.reach(), separation.noise() / 2);
    double clarity = Math.max(0, separation.reach()) / separation.noise();
    double margin = reach * Math.min(LARGEST_MARGIN, MARGIN * clarity * clarity);
    // Pauses look more like one class than the other, and must not be mistaken for drift.
    double[] centre = new double[heldOut.classes()];
    if (background.size() >= FEWEST_WINDOWS) {
      double bound = 3 * separation.spread();
      centre =
          Matrices.meanRow(
              Windows.of(member, background, 1)
                  .map(
                      scores ->
                          Arrays.stream(scores)
                              .map(s -> Math.max(-bound, Math.min(bound, s)))
                              .toArray())
                  .trialMeans());
    }
    Adaptation adaptation = new Adaptation(centre, reach, margin, LIMIT * separation.spread());
    return new Member(
        member.name(), member.weight(), member.stages(), member.classifier(), adaptation);
  }
}
