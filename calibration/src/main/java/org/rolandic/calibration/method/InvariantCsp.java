package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Eigensystem;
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
 *
 * <p>The paper maximises Σ₁ over (1 − ξ)(Σ₁ + Σ₂) + ξ Ξ. A filter can raise that by being quiet in
 * Ξ without parting the classes, and a recording at rest puts the mu rhythm itself into Ξ. So the
 * regularised form maximises Σ₁ − Σ₂, as in the paper's equation 1, and takes for Ξ only what the
 * disturbance has beyond the trials' mean covariance. Mu and beta get filters of their own, as
 * alpha disturbs only one.
 */
final class InvariantCsp implements Trainer {
  /** The paper's ξ, above which it warns against going. */
  private static final double USUAL_XI = 0.5;

  private static final List<Double> XI_GRID = List.of(USUAL_XI, 0.25, 0.1, 0.0);
  private static final int FEWEST_WINDOWS = 5;

  /** The online update works on at most so many principal components, to stay cheap. */
  private static final int MOST_SIGNALS = 64;

  private static final double TIME_CONSTANT_SECONDS = 60;

  private final CspRegularisation regularisation;
  private final Trials disturbance;
  private final int filters;
  private final boolean online;
  private final double xi;

  private InvariantCsp(
      CspRegularisation regularisation,
      Trials disturbance,
      int filters,
      boolean online,
      double xi) {
    this.regularisation = regularisation;
    this.disturbance = disturbance;
    this.filters = filters;
    this.online = online;
    this.xi = xi;
  }

  static Trainer trainer(Setting setting) {
    if (setting.disturbance().size() < FEWEST_WINDOWS) {
      throw new BadInputException(
          "The method icsp needs a recording of what to ignore; give one with --disturbance, or calibrate with the eyes-open, eyes-closed block.");
    }
    MethodParameters parameters = setting.parameters();
    CspRegularisation regularisation = new CspRegularisation(setting);
    // Later filters hardly part the classes, and let the disturbance into the classifier. One for
    // each of two classes in mu and in beta gives the paper's four.
    int leading = setting.classes().size() == 2 ? 1 : 2;
    int filters = parameters.filters(regularisation.isOn() ? leading : Csp.FILTERS);
    boolean online = parameters.is("online", "on", "off");
    // Trials without the disturbance show what ξ costs and not what it gains, so by default they do
    // not choose it.
    return ParameterSearch.among(
        parameters.candidates(
            "xi", 0, 0.99, XI_GRID, regularisation.isOn() ? List.of(USUAL_XI) : XI_GRID),
        xi -> new InvariantCsp(regularisation, setting.disturbance(), filters, online, xi),
        xi -> "ξ = " + Text.number(xi));
  }

  @Override
  public Fit fit(Trials trials) {
    return Fit.withLda(
        "icsp",
        regularisation.parts().stream().flatMap(band -> stages(trials, band).stream()).toList(),
        trials);
  }

  private List<Stage> stages(Trials trials, Band band) {
    double[][] basis = regularisation.basis(trials);
    List<double[][]> covariances =
        regularisation.weighting().covariances(trials, band).stream()
            .map(covariance -> Algebra.congruence(basis, covariance))
            .toList();
    double[][] recorded = Algebra.congruence(basis, disturbance.covariance(band));
    List<Stage> stages = new ArrayList<>();
    for (ClassContrast contrast : ClassContrast.of(trials, filters)) {
      double[][] common = contrast.common(covariances);
      double[][] numerator = contrast.favoured(covariances);
      double[][] penalised = recorded;
      if (regularisation.isOn()) {
        numerator = Matrices.mix(2, numerator, -1, common);
        penalised = excess(recorded, Matrices.scaled(common, 0.5));
      }
      double[][] denominator = Matrices.mix(1 - xi, common, xi, penalised);
      stages.add(
          online && xi > 0
              ? onlineStage(
                  band,
                  basis,
                  numerator,
                  denominator,
                  Matrices.mean(covariances),
                  contrast.filters())
              : new BandPower(
                  band,
                  Algebra.product(
                      Algebra.eigen(numerator, denominator).leading(contrast.filters()), basis)));
    }
    return stages;
  }

  /** Σ max(λ − 1, 0) a aᵀ over the solutions of A w = λ B w, with the patterns a = B w. */
  static double[][] excess(double[][] a, double[][] b) {
    Eigensystem ratios = Algebra.eigen(a, b);
    return new Eigensystem(ratios.values(), Algebra.product(ratios.vectors(), b))
        .rebuild(ratio -> Math.max(0, ratio - 1));
  }

  /**
   * Online, Ξ gains the running covariance. Each filter keeps passing its own pattern with a gain
   * of 1 and lets through as little else as it can, so the classifier's weights keep their meaning.
   */
  private Stage onlineStage(
      Band band,
      double[][] basis,
      double[][] numerator,
      double[][] denominator,
      double[][] start,
      int count) {
    double[][] all = Algebra.whitening(Matrices.mix(1, denominator, xi, start));
    double[][] whitening = Arrays.copyOf(all, Math.min(MOST_SIGNALS, all.length));
    // Once whitened, the whole denominator is the identity, so a filter is its own pattern.
    double[][][] patterns =
        Arrays.stream(
                Algebra.eigen(Matrices.symmetric(Algebra.congruence(whitening, numerator)))
                    .leading(count))
            .map(pattern -> new double[][] {pattern})
            .toArray(double[][][]::new);
    return new Beamformer(
        band,
        Algebra.product(whitening, basis),
        patterns,
        Matrices.scaled(Algebra.congruence(whitening, denominator), 1 / xi),
        Algebra.congruence(whitening, start),
        TIME_CONSTANT_SECONDS);
  }
}
