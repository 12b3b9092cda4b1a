package org.rolandic.calibration.prior;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Classifiers;
import org.rolandic.calibration.classifier.StageBasis;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.covariance.NormalisedCovariance;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.learning.Learner;
import org.rolandic.core.learning.TrialSums;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.LearningState;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.TrialStatistics;
import org.rolandic.core.signal.Band;

/**
 * {@code auto} for classes that are named for limbs: the members of the generic model, with their
 * filters fixed on the calibration, after they have learnt from its trials.
 */
@API(status = INTERNAL)
public final class LimbEnsemble {
  /** With the default timing they cover the interval evenly, and barely overlap. */
  private static final int WINDOWS = 5;

  /** A trial's drift is judged from so many trials on each side of it. */
  private static final int DRIFT_TRIALS = 10;

  private final double[][] basis;
  private final LimbMembers members;

  public LimbEnsemble(LimbPrior prior, SourceModel sources, Band band) {
    basis = sources.basis();
    members = new LimbMembers(prior, sources, band);
  }

  /** The members, which do not adapt yet. */
  public List<Member> fit(Trials trials) {
    Trials reduced = trials.throughFixed(basis);
    List<Member> taught =
        members
            .fixed(
                band ->
                    Matrices.scaled(
                        NormalisedCovariance.of(reduced, band),
                        NormalisedCovariance.power(reduced, band)))
            .stream()
            .map(member -> teach(member, reduced))
            .toList();
    double total = taught.stream().mapToDouble(Member::weight).sum();
    double spread =
        Classifiers.boundedConfidence(
            taught.stream()
                .mapToDouble(member -> member.weight() / total * Learner.confidence(member))
                .sum());
    return taught.stream().map(member -> onChannels(member, spread)).toList();
  }

  private static Member teach(Member member, Trials trials) {
    Windows features = Windows.of(member.stages(), trials, WINDOWS);
    double[][] backgrounds = backgrounds(features);
    LearningState state = Objects.requireNonNull(member.learning());
    TrialStatistics sums = state.statistics();
    for (int i = 0; i < backgrounds.length; i++) {
      sums = TrialSums.plus(sums, features.labels()[i], features.values()[i], backgrounds[i]);
    }
    // With adaptation off, the borders must suit the whole calibration and not only its end.
    sums =
        new TrialStatistics(
            sums.counts(),
            sums.means(),
            sums.scatter(),
            sums.trialScatter(),
            Matrices.meanRow(backgrounds));
    return Learner.fit(member, state.withStatistics(sums));
  }

  /** For each trial, the point halfway between the classes at its time. */
  private static double[][] backgrounds(Windows features) {
    double[][] classMeans = features.classMeans();
    double[][] residuals = features.trialMeans();
    Arrays.setAll(residuals, i -> Matrices.minus(residuals[i], classMeans[features.labels()[i]]));
    double[][] backgrounds = new double[residuals.length][];
    for (int i = 0; i < backgrounds.length; i++) {
      backgrounds[i] = Matrices.meanRow(classMeans);
      Matrices.add(
          backgrounds[i],
          1,
          Matrices.meanRow(
              Arrays.copyOfRange(
                  residuals,
                  Math.max(0, i - DRIFT_TRIALS),
                  Math.min(residuals.length, i + DRIFT_TRIALS + 1))));
    }
    return backgrounds;
  }

  private Member onChannels(Member member, double spread) {
    return new Member(
        member.name(),
        member.weight(),
        member.stages().stream().map(stage -> StageBasis.onChannels(stage, basis)).toList(),
        Classifiers.scaled(member.classifier(), spread),
        Adaptation.within(0, member.classifier().bias().length),
        Objects.requireNonNull(member.learning()).withSpread(spread));
  }
}
