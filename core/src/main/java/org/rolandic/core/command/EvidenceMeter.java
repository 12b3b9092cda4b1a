package org.rolandic.core.command;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RestProfile;

/**
 * Turns decisions into evidence for each class against rest, scaled to unit variance while the
 * person rests. The scale comes from the model's calibration, from a rest block, or else from the
 * running signal.
 */
final class EvidenceMeter {
  /** Where rest was measured. */
  enum Basis {
    CALIBRATION,
    REST,
    RUNNING
  }

  /** Evidence is limited to this, so that no brief burst gives a command. */
  private static final double MAX_EVIDENCE = 4;

  private static final double RUNNING_MEMORY_SECONDS = 120;
  private static final double SPREAD_MEMORY_SECONDS = 30;

  /**
   * T seconds of rest give its mean and deviation only roughly, and show nothing slower than T. The
   * deviation is therefore raised by the factor 1 + this / T.
   */
  private static final double UNCERTAINTY_SECONDS = 4;

  /** A mean square that is this many times the calibration's still comes from ordinary use. */
  private static final double SPREAD_TOLERANCE = 1.5;

  private final double stepSeconds;
  private final EvidenceScale scale;
  private final RestingPower restingPower = new RestingPower();
  private final DecisionMoments all;
  private final ChangeDeviation[] scoreChanges;
  private final ChangeDeviation powerChanges;
  private final DecisionMoments block;
  private final double[] spread;
  private final double[] evidence;
  private double spreadSeconds = CommandOptions.MIN_REST_SECONDS;
  private volatile Basis basis;
  private volatile @Nullable RestProfile profile;
  private volatile double secondsLeft;

  EvidenceMeter(Model model, double stepSeconds) {
    int classes = model.classes().size();
    this.stepSeconds = stepSeconds;
    scale = model.rest().map(EvidenceScale::new).orElseGet(() -> new EvidenceScale(classes));
    all = new DecisionMoments(classes, RUNNING_MEMORY_SECONDS);
    scoreChanges = new ChangeDeviation[classes];
    Arrays.setAll(scoreChanges, k -> new ChangeDeviation(stepSeconds, RUNNING_MEMORY_SECONDS));
    powerChanges = new ChangeDeviation(stepSeconds, RUNNING_MEMORY_SECONDS);
    block = new DecisionMoments(classes, Double.POSITIVE_INFINITY);
    spread = new double[classes];
    Arrays.fill(spread, 1);
    evidence = new double[classes];
    profile = model.rest().orElse(null);
    basis = profile == null ? Basis.RUNNING : Basis.CALIBRATION;
    secondsLeft = profile == null ? CommandOptions.MIN_REST_SECONDS : 0;
  }

  /** The next {@code seconds} of valid decisions are rest. */
  void measureRest(double seconds) {
    block.reset();
    basis = Basis.REST;
    secondsLeft = seconds;
  }

  /** Takes a valid decision; false while rest is still being measured and there is no evidence. */
  boolean accept(Decision decision) {
    if (basis == Basis.RUNNING) {
      followRunningSignal(decision);
    } else if (secondsLeft > 0) {
      extendRestBlock(decision);
    }
    if (secondsLeft > 0) {
      secondsLeft = Math.max(0, secondsLeft - stepSeconds);
      return false;
    }
    double fall = restingPower.fall(decision.meanLogPower(), scale, stepSeconds);
    spreadSeconds = Math.min(SPREAD_MEMORY_SECONDS, spreadSeconds + stepSeconds);
    for (int k = 0; k < evidence.length; k++) {
      double score = DecisionMoments.score(decision, k) - scale.scoreMean[k];
      double sum =
          scale.scoreWeight[k] * score / excessSpread(k, score) + scale.powerWeight[k] * fall;
      evidence[k] = Math.max(-MAX_EVIDENCE, Math.min(MAX_EVIDENCE, sum));
    }
    return true;
  }

  /** For class {@code k}, from the newest decision. */
  double evidence(int k) {
    return evidence[k];
  }

  Basis basis() {
    return basis;
  }

  double secondsLeft() {
    return secondsLeft;
  }

  Optional<RestProfile> profile() {
    return Optional.ofNullable(profile);
  }

  private void followRunningSignal(Decision decision) {
    all.add(decision, stepSeconds);
    scale.powerDeviation = powerChanges.next(decision.meanLogPower(), all.powerDeviation());
    for (int k = 0; k < scoreChanges.length; k++) {
      double deviation =
          scoreChanges[k].next(DecisionMoments.score(decision, k), all.scoreDeviation(k));
      scale.fit(k, all, deviation, margin(all));
    }
  }

  private void extendRestBlock(Decision decision) {
    block.add(decision, stepSeconds);
    if (secondsLeft <= stepSeconds) {
      scale.powerDeviation = block.powerDeviation();
      for (int k = 0; k < evidence.length; k++) {
        scale.fit(k, block, block.scoreDeviation(k), margin(block));
      }
      profile = scale.toProfile();
      restingPower.reset();
      Arrays.fill(spread, 1);
    }
  }

  private static double margin(DecisionMoments rest) {
    return 1 + UNCERTAINTY_SECONDS / rest.seconds();
  }

  /**
   * The factor, at least 1, by which the score's recent root mean square exceeds that of rest and
   * imagery together in calibration. Such an excess is noise or bias.
   */
  private double excessSpread(int k, double score) {
    double relative = score / scale.scoreDeviation[k];
    spread[k] += (relative * relative - spread[k]) * stepSeconds / spreadSeconds;
    return Math.sqrt(Math.max(1, spread[k] / SPREAD_TOLERANCE));
  }
}
