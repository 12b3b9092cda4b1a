package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.model.Adaptation;

/**
 * Subtracts from a member's scores how far their running mean has moved since calibration. That
 * assumes that the classes balance out, which a long wish to go left does not. Two limits protect
 * such a wish: the shift stays near that of the whole session, and it leaves a margin of anything
 * that is as large as a wish.
 */
final class BiasAdaptation {
  private static final double TIME_CONSTANT = 120;
  private static final double SESSION_TIME_CONSTANT = 900;

  /**
   * The calibration counts as this many seconds of unshifted scores, so that the start is brisk.
   */
  private static final double PRIOR_SECONDS = 10;

  /** How far the shift may stray from the session's, as a share of the reach. */
  private static final double LEASH = 0.5;

  private final Adaptation bounds;
  private final double[] recent;
  private final double[] session;
  private double seconds;

  BiasAdaptation(Adaptation bounds) {
    this.bounds = bounds;
    recent = new double[bounds.centre().length];
    session = new double[recent.length];
  }

  /**
   * Corrects {@code scores} in place, and learns from them as standing for {@code elapsed} seconds.
   */
  void apply(double[] scores, double elapsed) {
    seconds += elapsed;
    double recentGain = elapsed / Math.min(TIME_CONSTANT, PRIOR_SECONDS + seconds);
    double sessionGain = elapsed / Math.min(SESSION_TIME_CONSTANT, PRIOR_SECONDS + seconds);
    double mean = 0;
    for (double score : scores) {
      mean += score / scores.length;
    }
    for (int k = 0; k < scores.length; k++) {
      double moved = clamp(scores[k] - mean - bounds.centre()[k], 2 * bounds.limit());
      scores[k] -= correction(k);
      recent[k] += recentGain * (moved - recent[k]);
      session[k] += sessionGain * (moved - session[k]);
    }
  }

  /** The shift in one class's score, as a share of the limit: −1 to 1. */
  double shift(int index) {
    return bounds.limit() > 0 ? correction(index) / bounds.limit() : 0;
  }

  void reset() {
    Arrays.fill(recent, 0);
    Arrays.fill(session, 0);
    seconds = 0;
  }

  private double correction(int k) {
    double drift = session[k] + clamp(recent[k] - session[k], LEASH * bounds.reach());
    double allowed = Math.max(bounds.reach(), Math.abs(drift)) - bounds.margin();
    return clamp(drift, Math.min(allowed, bounds.limit()));
  }

  private static double clamp(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}
