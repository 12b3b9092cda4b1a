package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.model.Adaptation;

/**
 * Unsupervised adaptation of a member's bias: the pooled-mean update of Vidaurre, Kawanabe, von
 * Bünau, Blankertz and Müller, "Toward unsupervised adaptation of LDA for brain-computer
 * interfaces", IEEE TBME 58(3), 2011. It assumes that the classes balance out, so two limits are
 * added for a person who holds one direction.
 *
 * <p>With u a class's score less the mean over the classes and less {@link Adaptation#centre}, and
 * R the class separation, each decision of Δt seconds does
 *
 * <pre>
 * drift    = session + clamp(recent − session, R / 2)
 * score   −= clamp(drift, min(|drift| − kept(drift), limit))
 * recent  += (u − recent)  · Δt / min( 90 s, 5 s + t)
 * session += (u − session) · Δt / min(900 s, 5 s + t)</pre>
 */
final class BiasAdaptation {
  static final double RECENT_SECONDS = 90;
  static final double SESSION_SECONDS = 900;

  /** The calibration counts as this much of unshifted scores. */
  private static final double PRIOR_SECONDS = 5;

  /** The correction stays within this many class separations of the session's mean score. */
  private static final double MAX_DEVIATION_SEPARATIONS = 0.5;

  /**
   * A shift above this many class separations is all drift. Below one less it may be sustained
   * intent, and the whole margin is kept.
   */
  private static final double MAX_INTENT_SEPARATIONS = 2.5;

  /** Where the separation is at most this many margins, the signal counts as fully clear. */
  private static final double CLEAR_SIGNAL_MARGINS = 2.5;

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
    double recentGain = elapsed / Math.min(RECENT_SECONDS, PRIOR_SECONDS + seconds);
    double sessionGain = elapsed / Math.min(SESSION_SECONDS, PRIOR_SECONDS + seconds);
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

  /**
   * The adaptation that another classifier would have reached on the same signal.
   *
   * @param recentChange [classes], how much higher its u is for the recent mean of the features
   * @param sessionChange the same for their mean over the session
   */
  BiasAdaptation transferredTo(
      Adaptation nextBounds, double[] recentChange, double[] sessionChange) {
    BiasAdaptation next = new BiasAdaptation(nextBounds);
    next.seconds = seconds;
    double signalShare = seconds / (PRIOR_SECONDS + seconds);
    Arrays.setAll(next.recent, k -> recent[k] + signalShare * recentChange[k]);
    Arrays.setAll(next.session, k -> session[k] + signalShare * sessionChange[k]);
    return next;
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
    double drift =
        session[k] + clamp(recent[k] - session[k], MAX_DEVIATION_SEPARATIONS * bounds.reach());
    return clamp(drift, Math.min(Math.abs(drift) - kept(drift, k), bounds.limit()));
  }

  /** How much of a drift stays uncorrected, because it may be sustained intent. */
  private double kept(double drift, int k) {
    if (bounds.margin() == 0) {
      return 0;
    }
    // Where pauses score against the class, its intent shifts the score by that much more.
    double pauseOffset = Math.max(0, -Math.signum(drift) * bounds.centre()[k]);
    double intent = bounds.reach() + pauseOffset;
    double margin =
        Math.min(
            intent,
            bounds.margin()
                + pauseOffset
                    * Math.min(1, CLEAR_SIGNAL_MARGINS * bounds.margin() / bounds.reach()));
    double size = Math.abs(drift);
    double plausible = Math.max(0, Math.min(1, MAX_INTENT_SEPARATIONS - size / intent));
    return plausible * Math.max(0, Math.min(margin, size - (intent - margin)));
  }

  private static double clamp(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}
