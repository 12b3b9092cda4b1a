package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * CSP with a disturbance's covariance Ξ in the denominator (Blankertz et al., "Invariant common
 * spatial patterns", equations 3 and 4, and the online update of section 5).
 */
final class InvariantCsp implements Trainer {
  /**
   * The training trials may not show the disturbance that will come, so the paper's 0.5 stays
   * unless it clearly costs accuracy. The paper warns against more.
   */
  private static final List<Double> TRADE_OFFS = List.of(0.5, 0.25, 0.1, 0.0);

  private static final int FEWEST_WINDOWS = 5;

  /** The online update works on at most so many principal components, to stay cheap. */
  private static final int MOST_SIGNALS = 64;

  private static final double TIME_CONSTANT = 60;

  private final Band band;
  private final Trials disturbance;
  private final int filters;
  private final boolean online;
  private final double xi;

  private InvariantCsp(Setting setting, int filters, boolean online, double xi) {
    band = setting.band();
    disturbance = setting.disturbance();
    this.filters = filters;
    this.online = online;
    this.xi = xi;
  }

  static Trainer trainer(Setting setting) {
    if (setting.disturbance().size() < FEWEST_WINDOWS) {
      throw new BadInputException(
          "The method icsp needs a recording of what to ignore; give one with --disturbance, or calibrate with the eyes-open, eyes-closed block.");
    }
    int filters = setting.parameters().filters(Csp.FILTERS);
    boolean online = setting.parameters().is("online", "on", "off");
    return ParameterSearch.among(
        setting.parameters().candidates("xi", 0, 0.99, TRADE_OFFS),
        xi -> new InvariantCsp(setting, filters, online, xi),
        xi -> "ξ = " + Text.number(xi));
  }

  @Override
  public Fit fit(Trials trials) {
    List<double[][]> covariances = ClassContrast.byClass(trials, k -> trials.covariance(band, k));
    List<Stage> stages = new ArrayList<>();
    for (ClassContrast contrast : ClassContrast.of(trials, filters)) {
      double[][] favoured = contrast.favoured(covariances);
      double[][] denominator =
          Matrices.mix(1 - xi, contrast.common(covariances), xi, disturbance.covariance(band));
      stages.add(
          online && xi > 0
              ? following(favoured, denominator, trials.covariance(band), contrast.filters())
              : new BandPower(
                  band, Algebra.eigen(favoured, denominator).leading(contrast.filters())));
    }
    return Fit.withLda("icsp", stages, trials);
  }

  /**
   * Online, Ξ gains the running covariance. Each filter keeps passing its own pattern with a gain
   * of 1 and lets through as little else as it can, so the classifier's weights keep their meaning.
   */
  private Stage following(
      double[][] favoured, double[][] denominator, double[][] start, int count) {
    double[][] whitening = Algebra.whitening(Matrices.mix(1, denominator, xi, start));
    double[][] basis = Arrays.copyOf(whitening, Math.min(MOST_SIGNALS, whitening.length));
    // In this basis the whole denominator is the identity, so a filter is its own pattern.
    double[][][] patterns =
        Arrays.stream(
                Algebra.eigen(Matrices.symmetric(Algebra.congruence(basis, favoured)))
                    .leading(count))
            .map(pattern -> new double[][] {pattern})
            .toArray(double[][][]::new);
    double[][] fixed = Matrices.scaled(Algebra.congruence(basis, denominator), 1 / xi);
    return new Beamformer(
        band, basis, patterns, fixed, Algebra.congruence(basis, start), TIME_CONSTANT);
  }
}
