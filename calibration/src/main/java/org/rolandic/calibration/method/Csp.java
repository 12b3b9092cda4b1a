package org.rolandic.calibration.method;

import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/** Common spatial patterns (Dornhege et al., "Optimizing spatio-temporal filters", section 4). */
final class Csp implements Trainer {
  static final int FILTERS = 3;

  private final Band band;
  private final int filters;

  Csp(Setting setting) {
    band = setting.band();
    filters = setting.parameters().filters(FILTERS);
  }

  @Override
  public Fit fit(Trials trials) {
    return Fit.withLda("csp", List.of(stage(trials, band, filters)), trials);
  }

  static Stage stage(Trials trials, Band band, int perClass) {
    return new BandPower(
        band,
        filters(trials, perClass, ClassContrast.byClass(trials, k -> trials.covariance(band, k))));
  }

  /** The filters of every contrast, [filters][size], from each class's covariance. */
  static double[][] filters(Trials trials, int perClass, List<double[][]> covariances) {
    List<ClassContrast> contrasts = ClassContrast.of(trials, perClass);
    if (trials.classes() > 2) {
      return Matrices.stacked(
          contrasts.stream().map(c -> c.solve(covariances).leading(c.filters())).toList());
    }
    // The second class's problem has the first one's solutions, from the other end.
    double[][] all = contrasts.get(0).solve(covariances).vectors();
    int count = Math.min(all.length, contrasts.get(0).filters());
    return IntStream.range(0, 2 * count)
        .mapToObj(i -> all[i < count ? i : all.length - 1 - (i - count)])
        .toArray(double[][]::new);
  }
}
