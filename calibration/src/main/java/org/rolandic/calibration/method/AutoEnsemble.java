package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Classifiers;
import org.rolandic.calibration.classifier.Separation;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.covariance.NormalisedCovariance;
import org.rolandic.calibration.covariance.SensorimotorSubspace;
import org.rolandic.calibration.prior.LimbEnsemble;
import org.rolandic.calibration.prior.LimbPrior;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Member;
import org.rolandic.core.signal.Band;

/**
 * A blend of members that err on different people. Cross-validation on few trials is too noisy to
 * pick a winner, so it only shifts the weights, and the more so the more trials there are.
 */
final class AutoEnsemble implements Trainer {
  private static final int FOLDED_FILTERS = 6;

  /** CSP on all channels overfits unless this share of the mean variance is added to each. */
  private static final double CSP_RIDGE = 0.02;

  /** A member that leads by one standard error has its weight multiplied by e to this power. */
  private static final double EVIDENCE_EXPONENT = 0.4;

  /** From so many trials on, two inner folds judge the members well enough. */
  private static final int MANY_TRIALS = 100;

  /** They take at most so many, so that their cost stops growing. */
  private static final int MAX_INNER_TRIALS = 140;

  private final @Nullable Trainer limbs;
  private final Band band;
  private final SensorimotorSubspace subspace;
  private final @Nullable MotorBeamformers beams;

  /**
   * An ensemble member before training.
   *
   * @param prior its weight before cross-validation shifts it
   * @param reduced whether it learns from the subspace, or else from all channels
   */
  private record Candidate(
      double prior, boolean reduced, Function<Trials, UnweightedMember> learner) {}

  AutoEnsemble(Setting setting) {
    limbs = limbTrainer(setting).orElse(null);
    band = setting.band();

    subspace = setting.montage().subspace();
    beams = setting.montage().isPlaced() ? new MotorBeamformers(setting.montage()) : null;
  }

  @Override
  public Fit fit(Trials trials) {
    return limbs != null ? limbs.fit(trials) : blend(trials);
  }

  /** The physiological prior takes the blend's place where the classes and the cap allow it. */
  private static Optional<Trainer> limbTrainer(Setting setting) {
    return LimbPrior.of(setting.classes())
        .filter(prior -> RhythmBands.holdsRhythms(setting.band()) && setting.montage().suits(prior))
        .map(
            prior -> {
              LimbEnsemble ensemble =
                  new LimbEnsemble(prior, setting.montage().sources(), setting.band());
              return trials -> {
                List<Member> members = ensemble.fit(trials);
                return new Fit(members, prior.mirrorWarning(members).stream().toList());
              };
            });
  }

  private Fit blend(Trials trials) {

    double[][] basis = subspace.basis(trials, RhythmBands.focal(band));
    Trials reduced = trials.through(basis);
    List<UnweightedMember> members = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    double confidence = 0;
    for (Candidate candidate : candidates(basis)) {
      Trials view = candidate.reduced ? reduced : trials;
      // Inner folds of different outer folds train on the same blocks, unless a subspace differs.
      List<?> key = List.of(this, members.size());
      Function<Trials, UnweightedMember> learner =
          some -> some.once(key, () -> candidate.learner.apply(some));
      Windows heldOut = heldOut(learner, view);
      double weight = candidate.prior * Math.exp(EVIDENCE_EXPONENT * evidence(heldOut));
      confidence += weight * Separation.of(heldOut).confidence();
      UnweightedMember member = learner.apply(view);
      members.add(candidate.reduced ? member.onChannels(basis) : member);
      weights.add(weight);
    }
    double total = weights.stream().mapToDouble(Double::doubleValue).sum();
    double spread = Classifiers.boundedConfidence(confidence / total);
    return new Fit(
        IntStream.range(0, members.size())
            .mapToObj(m -> members.get(m).withSpread(spread).weighing(weights.get(m) / total))
            .toList(),
        List.of());
  }

  private List<Candidate> candidates(double[][] basis) {
    Band focal = RhythmBands.focal(band);
    List<Candidate> candidates = new ArrayList<>();
    candidates.add(new Candidate(3, true, trials -> TangentSpaceRegression.inBand(trials, focal)));
    for (Band part : RhythmBands.split(band)) {
      candidates.add(
          new Candidate(
              0.7, true, trials -> TangentSpaceRegression.folded(trials, part, FOLDED_FILTERS)));
    }
    candidates.add(new Candidate(1, false, trials -> regularisedCsp(trials, focal)));
    MotorBeamformers aimed = beams;
    if (aimed != null) {
      candidates.add(new Candidate(1.5, true, trials -> aimed.fit(trials, basis, focal)));
    }
    return candidates;
  }

  private static UnweightedMember regularisedCsp(Trials trials, Band band) {
    List<double[][]> shapes =
        ClassContrast.byClass(
            trials, k -> Matrices.withRidge(NormalisedCovariance.of(trials, band, k), CSP_RIDGE));
    return UnweightedMember.withLda(
        "csp " + band,
        List.of(new BandPower(band, Csp.filters(trials, Csp.FILTERS, shapes))),
        trials.thinned(UnweightedMember.ENOUGH_TRIALS));
  }

  private static Windows heldOut(Function<Trials, UnweightedMember> learner, Trials trials) {
    List<Windows> scores = new ArrayList<>();
    for (Trials.Fold fold :
        trials.size() < MANY_TRIALS ? trials.folds() : trials.thinned(MAX_INNER_TRIALS).halves()) {
      Member member = learner.apply(fold.training()).withSpread(1).weighing(1);
      scores.add(Windows.of(member, fold.heldOut(), TangentSpaceRegression.WINDOWS));
    }
    return Windows.joined(scores);
  }

  /** By how many standard errors the held-out trials' own classes outscore the others. */
  private static double evidence(Windows scores) {
    double[][][] perTrial =
        Arrays.stream(scores.trialMeans())
            .map(mean -> new double[][] {mean})
            .toArray(double[][][]::new);
    Separation separation = Separation.of(new Windows(perTrial, scores.labels(), scores.classes()));
    return Math.sqrt(perTrial.length) * separation.reach() / separation.spread();
  }
}
