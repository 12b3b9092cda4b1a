package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.spectrum.MinimumPhase;
import org.rolandic.calibration.spectrum.SpectralWeights;
import org.rolandic.calibration.spectrum.TrialSpectra;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.Section;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Spectrally weighted CSP (Tomioka et al., "Optimizing spectral filters for single trial EEG
 * classification", equations 5 to 10 and section 3.4). It alternates between spatial filters and
 * {@link SpectralWeights}, and each filter's weights become a causal FIR. The regularised form does
 * so once for mu and once for beta, so that the classifier sets the balance between them.
 */
final class SpecCsp implements Trainer {
  /** For each class in each of two parts of the band; a single part gets as many as CSP. */
  private static final int FILTERS_PER_PART = 2;

  private static final int ROUNDS = 4;
  private static final double FIR_SECONDS = 0.5;

  /** Equation 9 assumes no band. This one only keeps offsets and the mains out. */
  private static final Band WIDE_BAND = new Band(2, 44);

  private final Band band;
  private final CspRegularisation regularisation;
  private final boolean wide;
  private final int filters;
  private final SpectralWeights rule;

  private SpecCsp(
      Band band,
      CspRegularisation regularisation,
      boolean wide,
      int filters,
      SpectralWeights rule) {
    this.band = band;
    this.regularisation = regularisation;
    this.wide = wide;
    this.filters = filters;
    this.rule = rule;
  }

  static Trainer trainer(Setting setting) {
    MethodParameters parameters = setting.parameters();
    CspRegularisation regularisation = new CspRegularisation(setting);
    boolean wide = parameters.is("prior", "wide", "band");
    int filters =
        parameters.filters(
            wide || regularisation.parts().size() == 1 ? Csp.FILTERS : FILTERS_PER_PART);
    // The floor pulls the weights towards the prior, and the wide prior is no guess at them.
    boolean floored = regularisation.isOn() && !wide;
    List<Double> qs = parameters.candidates("q", 0, 8, List.of(1.0, 0.5, 2.0), List.of(1.0));
    return ParameterSearch.among(
        parameters.candidates("p", -2, 2, List.of(0.0, -1.0, 0.5), List.of(0.0)).stream()
            .flatMap(p -> qs.stream().map(q -> new SpectralWeights(p, q, floored)))
            .toList(),
        rule -> new SpecCsp(setting.band(), regularisation, wide, filters, rule),
        rule -> "p′ = " + Text.number(rule.p()) + " and q′ = " + Text.number(rule.q()));
  }

  @Override
  public Fit fit(Trials trials) {
    double highest = Math.min(WIDE_BAND.high(), 0.45 * trials.timing().rate());
    Band passed =
        wide
            ? new Band(Math.min(WIDE_BAND.low(), band.low()), Math.max(highest, band.high()))
            : band;
    List<Stage> stages = new ArrayList<>();
    for (Band part : wide ? List.of(band) : regularisation.parts()) {
      Problem problem = new Problem(trials, passed, part);
      ClassContrast.of(trials, filters).forEach(contrast -> stages.add(problem.stage(contrast)));
    }
    return Fit.withLda("spec-csp", stages, trials);
  }

  /**
   * One set of trials and the part of the band that the prior favours, in terms of the basis's
   * signals.
   */
  private final class Problem {
    private final Trials trials;
    private final Band passed;
    private final double[][] basis;
    private final TrialSpectra spectra;
    private final List<double[][][]> crossSpectra;
    private final List<double[][]> covariances;
    private final double[] prior;

    Problem(Trials trials, Band passed, Band part) {
      this.trials = trials;
      this.passed = passed;
      basis = regularisation.basis(trials);
      spectra = new TrialSpectra(trials, passed, regularisation.weighting());
      crossSpectra =
          spectra.crossSpectra().stream().map(bins -> Algebra.congruences(basis, bins)).toList();
      covariances =
          regularisation.weighting().covariances(trials, part).stream()
              .map(covariance -> Algebra.congruence(basis, covariance))
              .toList();
      double rate = trials.timing().rate();
      List<Section> expected = Butterworth.bandPass(part, rate);
      prior =
          IntStream.range(0, spectra.bins())
              .mapToDouble(
                  bin ->
                      part.equals(band)
                          ? 1
                          : Math.pow(Butterworth.gain(expected, spectra.frequency(bin) / rate), 2))
              .toArray();
    }

    Stage stage(ClassContrast contrast) {
      // CSP avoids the place of a strong idle rhythm, where the best weights may be found, so the
      // two strongest components also propose weights in the first round.
      double[][] spatial =
          Matrices.stacked(
              List.of(
                  contrast.solve(covariances).leading(contrast.filters()),
                  Algebra.eigen(Matrices.mean(covariances)).leading(2)));
      for (int round = 1; round < ROUNDS; round++) {
        Interruption.check();
        // Of the filters' weights, those with the largest eigenvalue give the next filters.
        spatial =
            Arrays.stream(Algebra.product(spatial, basis))
                .map(filter -> weights(contrast, filter))
                .map(
                    weights ->
                        contrast.solve(
                            crossSpectra.stream()
                                .map(bins -> Matrices.mix(weights, bins))
                                .toList()))
                .max(Comparator.comparingDouble(solution -> solution.values()[0]))
                .orElseThrow()
                .leading(contrast.filters());
      }
      double[][] onChannels = Algebra.product(spatial, basis);
      double rate = trials.timing().rate();
      double[][] taps =
          Arrays.stream(onChannels)
              .map(filter -> spectra.curve(weights(contrast, filter)))
              .map(power -> MinimumPhase.taps(power, rate, (int) Math.ceil(FIR_SECONDS * rate)))
              .toArray(double[][]::new);
      return new BandPower(passed, onChannels, taps);
    }

    private double[] weights(ClassContrast contrast, double[] filter) {
      return rule.of(powers(contrast, true, filter), powers(contrast, false, filter), prior);
    }

    /** The spectra, [trials][bins], on one side of the contrast. */
    private double[][] powers(ClassContrast contrast, boolean favoured, double[] filter) {
      return trials.epochs().stream()
          .filter(epoch -> contrast.favours(epoch.label()) == favoured)
          .map(epoch -> spectra.power(epoch, filter))
          .toArray(double[][]::new);
    }
  }
}
