package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.List;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.classifier.Lda;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.covariance.SensorimotorSubspace;
import org.rolandic.calibration.covariance.TangentProjection;
import org.rolandic.calibration.spectrum.RhythmBands;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Logistic regression in the tangent space of each window's covariance, one member for each band.
 */
final class TangentSpaceRegression implements Trainer {
  /** Windows that do not overlap; each costs a decomposition. */
  static final int WINDOWS = 3;

  private final Band band;
  private final SensorimotorSubspace subspace;

  TangentSpaceRegression(Setting setting) {
    band = setting.band();
    subspace = setting.montage().subspace();
  }

  @Override
  public Fit fit(Trials trials) {
    double[][] basis = subspace.basis(trials, band);
    Trials reduced = trials.through(basis);
    return new Fit(
        RhythmBands.split(band).stream()
            .map(part -> inBand(reduced, part).onChannels(basis).weighing(1))
            .toList(),
        List.of());
  }

  static UnweightedMember inBand(Trials trials, Band band) {
    return UnweightedMember.of(
        "tangent space " + band,
        List.of(new TangentProjection(trials, band).stage()),
        trials,
        WINDOWS,
        features -> Lda.along(TangentProjection.regress(features.trialMeans(), trials), features));
  }

  /**
   * The same classifier, folded into spatial filters and log-variance: a little less accurate, but
   * with no decomposition for each decision.
   */
  static UnweightedMember folded(Trials trials, Band band, int filtersPerClass) {
    TangentProjection space = new TangentProjection(trials, band);
    double[][] weights = TangentProjection.regress(space.coordinates(), trials);
    // Two classes have the same filters, with the signs of the weights turned.
    int scores = trials.classes() == 2 ? 1 : trials.classes();
    int count = Math.min(trials.channels(), filtersPerClass * trials.classes() / scores);
    List<double[]> filters = new ArrayList<>();
    double[][] directions = new double[scores][scores * count];
    for (int k = 0; k < scores; k++) {
      Eigensystem axes = space.fold(weights[k]);
      int high = 0;
      int low = axes.values().length - 1;
      for (int f = 0; f < count; f++) {
        int axis = axes.values()[high] >= -axes.values()[low] ? high++ : low--;
        directions[k][filters.size()] = axes.values()[axis];
        filters.add(axes.vectors()[axis]);
      }
    }
    List<Stage> stages = List.of(new BandPower(band, filters.toArray(double[][]::new)));
    return UnweightedMember.of(
        "folded tangent space " + band,
        stages,
        trials.thinned(UnweightedMember.ENOUGH_TRIALS),
        Windows.DENSE,
        features -> Lda.along(directions, features));
  }
}
