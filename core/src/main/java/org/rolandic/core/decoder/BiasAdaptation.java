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
  private static final double TIME_CONSTANT = 90;
  private static final double SESSION_TIME_CONSTANT = 900;

  /**
   * The calibration counts as this many seconds of unshifted scores, so that the start is brisk.
   */
  private static final double PRIOR_SECONDS = 5;

  /** How far the shift may stray from the session's, as a share of the reach. */
  private static final double LEASH = 0.5;

  /** A drift of this many reaches is no wish. One reach less, it may well be. */
  private static final double LARGEST_WISH = 2.5;

  /** A margin of one part in so many of the reach stands for a clear signal. */
  private static final double CLEAR = 2.5;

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
    return clamp(drift, Math.min(Math.abs(drift) - spared(drift, k), bounds.limit()));
  }

  /** How much of a drift is left standing, because it may be a wish. */
  private double spared(double drift, int k) {
    if (bounds.margin() == 0) {
      return 0;
    }
    // A wish for the class that pauses look least like has further to go, and more to make up.
    double against = Math.max(0, -Math.signum(drift) * bounds.centre()[k]);
    double wish = bounds.reach() + against;
    double margin =
        Math.min(
            wish,
            bounds.margin() + against * Math.min(1, CLEAR * bounds.margin() / bounds.reach()));
    double size = Math.abs(drift);
    double plausible = Math.max(0, Math.min(1, LARGEST_WISH - size / wish));
    return plausible * Math.max(0, Math.min(margin, size - (wish - margin)));
  }

  private static double clamp(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}
