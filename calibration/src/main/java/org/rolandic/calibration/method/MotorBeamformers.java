package org.rolandic.calibration.method;

import java.util.List;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Lda;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.covariance.NormalisedCovariance;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Fixed beamformers aimed at sites over the motor strip. The labels only weigh their powers, so
 * this is the member of a blend that few trials or an artifact mislead least.
 */
final class MotorBeamformers {
  private static final List<String> SITES =
      List.of("C3", "C4", "Cz", "CP3", "CP4", "FC3", "FC4", "C1", "C2");
  private static final double LOADING = 0.03;

  /** Neighbouring beams are much alike, and their differences are mostly noise. */
  private static final double LEAST_SHRINKAGE = 0.5;

  private final double[][] patterns;
  private final double[] reference;

  MotorBeamformers(Montage montage) {
    patterns = SITES.stream().map(montage::pattern).toArray(double[][]::new);
    reference = montage.reference();
  }

  /** For trials whose signals are the orthonormal rows of {@code basis}. */
  UnweightedMember fit(Trials trials, double[][] basis, Band band) {
    double[][] covariance = Matrices.withRidge(NormalisedCovariance.of(trials, band), LOADING);
    if (basis.length > 2) {
      // Whatever the reference picks up counts as loud noise, so the beams do not depend on it.
      double[][] common = {Matrices.apply(basis, reference)};
      Matrices.add(covariance, 100, Algebra.crossProduct(common, common));
    }
    double[][] filters =
        Algebra.product(
            Algebra.project(patterns, basis), Algebra.eigen(covariance).rebuild(v -> 1 / v));
    List<Stage> stages =
        RhythmBands.split(band).stream().<Stage>map(part -> new BandPower(part, filters)).toList();
    return UnweightedMember.of(
        "motor beams",
        stages,
        trials.thinned(UnweightedMember.ENOUGH_TRIALS),
        Windows.DENSE,
        features -> Lda.fit(features, LEAST_SHRINKAGE));
  }
}
