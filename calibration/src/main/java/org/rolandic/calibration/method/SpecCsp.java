package org.rolandic.calibration.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.algebra.Moments;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.spectrum.MinimumPhase;
import org.rolandic.calibration.spectrum.TrialSpectra;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Spectrally weighted CSP (Tomioka et al., "Optimizing spectral filters for single trial EEG
 * classification", equations 5 to 10 and section 3.4). Each filter's weights become a causal FIR.
 */
final class SpecCsp implements Trainer {
  private static final int ROUNDS = 4;
  private static final double FIR_SECONDS = 0.5;

  /** Equation 9 assumes no band. This one only keeps offsets and the mains out. */
  private static final Band WIDE = new Band(2, 44);

  private final Band band;
  private final boolean wide;
  private final int filters;
  private final Exponents exponents;

  /** The paper's p′, the power with which the weights scale, and q′, the labels' say. */
  private record Exponents(double p, double q) {}

  private SpecCsp(Band band, boolean wide, int filters, Exponents exponents) {
    this.band = band;
    this.wide = wide;
    this.filters = filters;
    this.exponents = exponents;
  }

  static Trainer trainer(Setting setting) {
    MethodParameters parameters = setting.parameters();
    boolean wide = parameters.is("prior", "wide", "band");
    int filters = parameters.filters(Csp.FILTERS);
    List<Double> qs = parameters.candidates("q", 0, 8, List.of(1.0, 0.5, 2.0), List.of(1.0));
    return ParameterSearch.among(
        parameters.candidates("p", -2, 2, List.of(0.0, -1.0, 0.5), List.of(0.0)).stream()
            .flatMap(p -> qs.stream().map(q -> new Exponents(p, q)))
            .toList(),
        exponents -> new SpecCsp(setting.band(), wide, filters, exponents),
        chosen -> "p′ = " + Text.number(chosen.p) + " and q′ = " + Text.number(chosen.q));
  }

  @Override
  public Fit fit(Trials trials) {
    double highest = Math.min(WIDE.high(), 0.45 * trials.timing().rate());
    Band passed =
        wide ? new Band(Math.min(WIDE.low(), band.low()), Math.max(highest, band.high())) : band;
    List<Stage> stages =
        ClassContrast.of(trials, filters).stream().map(c -> stage(trials, passed, c)).toList();
    return Fit.withLda("spec-csp", stages, trials);
  }

  private Stage stage(Trials trials, Band passed, ClassContrast contrast) {
    TrialSpectra spectra = new TrialSpectra(trials, passed);
    List<double[][][]> cross = spectra.crossSpectra();
    double[][] spatial =
        contrast
            .solve(ClassContrast.byClass(trials, k -> trials.covariance(band, k)))
            .leading(contrast.filters());
    // A strong idle rhythm hides its own place from CSP, so the strongest sources get a say at
    // first.
    spatial = Matrices.stacked(List.of(spatial, Algebra.eigen(trials.covariance(band)).leading(2)));
    for (int round = 1; round < ROUNDS; round++) {
      Interruption.check();
      // Each filter proposes its own weights; those that part the classes best give the next
      // filters.
      spatial =
          Arrays.stream(spatial)
              .map(filter -> weights(trials, spectra, contrast, filter))
              .map(
                  weights ->
                      contrast.solve(
                          cross.stream().map(bins -> Matrices.mix(weights, bins)).toList()))
              .max(Comparator.comparingDouble(solution -> solution.values()[0]))
              .orElseThrow()
              .leading(contrast.filters());
    }
    double rate = trials.timing().rate();
    double[][] taps =
        Arrays.stream(spatial)
            .map(filter -> spectra.curve(weights(trials, spectra, contrast, filter)))
            .map(power -> MinimumPhase.taps(power, rate, (int) Math.ceil(FIR_SECONDS * rate)))
            .toArray(double[][]::new);
    return new BandPower(passed, spatial, taps);
  }

  /** Equation 10: the weights α for one spatial filter, which sum to 1. */
  private double[] weights(
      Trials trials, TrialSpectra spectra, ClassContrast contrast, double[] filter) {
    Map<Boolean, List<double[]>> sides =
        trials.epochs().stream()
            .collect(
                Collectors.partitioningBy(
                    epoch -> contrast.favours(epoch.label()),
                    Collectors.mapping(
                        epoch -> spectra.power(epoch, filter), Collectors.toList())));
    double[] weights = new double[spectra.bins()];
    for (int bin = 0; bin < weights.length; bin++) {
      Moments high = moments(sides.getOrDefault(true, List.of()), bin);
      Moments low = moments(sides.getOrDefault(false, List.of()), bin);
      double difference = high.mean() - low.mean();
      double sum = high.mean() + low.mean();
      double variance = high.variance() + low.variance() + 1e-12 * sum * sum;
      if (difference > 0 || (exponents.q == 0 && sum > 0)) {
        weights[bin] =
            Math.pow(difference * sum / variance, exponents.q) * Math.pow(sum, exponents.p);
      }
    }
    if (!(Arrays.stream(weights).sum() > 0)) {
      Arrays.fill(weights, 1);
    }
    return Matrices.scaled(weights, 1 / Arrays.stream(weights).sum());
  }

  private static Moments moments(List<double[]> spectra, int bin) {
    return Moments.of(spectra.stream().mapToDouble(spectrum -> spectrum[bin]).toArray());
  }
}
