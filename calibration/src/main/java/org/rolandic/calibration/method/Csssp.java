package org.rolandic.calibration.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.covariance.LaggedCovariances;
import org.rolandic.calibration.spectrum.SparseFir;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Common sparse spectral spatial patterns: for each class an FIR filter b, learnt with the spatial
 * filters (Dornhege et al., "Optimizing spatio-temporal filters", equations 6 and 7). It
 * alternates: the best w for b is CSP's, and the best b for w is a small problem in scalars.
 */
final class Csssp implements Trainer {
  private static final int TAPS = 16;

  /** Each tap lies on the working sample nearest to where this rate would put it. */
  private static final double TAP_RATE_HZ = 100;

  /** The values of C that cross-validation tries, the paper's usual one first. */
  private static final List<Double> PENALTIES = List.of(1.0, 0.3, 5.0, 0.1);

  /**
   * By default C is this over √trials. The penalty guards against the eigenvalue's sampling error,
   * and so falls as that does: from 0.55 at 30 trials to 0.17 at 300.
   */
  private static final double FADING_PENALTY = 3;

  private static final double ECHO_GAIN = 0.9;
  private static final int MOST_ROUNDS = 6;
  private static final double TOLERANCE = 1e-3;

  private final CspRegularisation regularisation;
  private final int filters;
  private final double penalty;

  private Csssp(CspRegularisation regularisation, int filters, double c) {
    this.regularisation = regularisation;
    this.filters = filters;
    penalty = c / TAPS;
  }

  static Trainer trainer(Setting setting) {
    MethodParameters parameters = setting.parameters();
    CspRegularisation regularisation = new CspRegularisation(setting);
    int filters = parameters.filters(Csp.FILTERS);
    List<Double> penalties =
        parameters.candidates(
            "c", 0, 1e9, PENALTIES, regularisation.isOn() ? List.of() : PENALTIES);
    if (penalties.isEmpty()) {
      return trials ->
          new Csssp(regularisation, filters, FADING_PENALTY / Math.sqrt(trials.size())).fit(trials);
    }
    return ParameterSearch.among(
        penalties, c -> new Csssp(regularisation, filters, c), c -> "C = " + Text.number(c));
  }

  @Override
  public Fit fit(Trials trials) {
    Band band = regularisation.band();
    double spacing = Math.max(1, trials.timing().rate() / Math.max(TAP_RATE_HZ, 2.5 * band.high()));
    int[] delays = IntStream.range(0, TAPS).map(tap -> (int) Math.round(tap * spacing)).toArray();
    List<Integer> lags = IntStream.rangeClosed(0, delays[TAPS - 1]).boxed().toList();
    double[][] basis = regularisation.basis(trials);
    List<double[][][]> lagged =
        LaggedCovariances.of(trials, band, lags, regularisation.weighting()).stream()
            .map(matrices -> Algebra.congruences(basis, matrices))
            .toList();
    List<Stage> stages =
        ClassContrast.of(trials, filters).stream()
            .map(c -> stage(trials, basis, new Problem(c, lagged, delays)))
            .toList();
    return Fit.withLda("csssp", stages, trials);
  }

  private Stage stage(Trials trials, double[][] basis, Problem problem) {
    Solution best =
        trials.once(List.of(regularisation, problem.contrast), problem::starts).stream()
            .map(start -> alternate(start, problem))
            .max(Comparator.comparingDouble(solution -> solution.objective(penalty)))
            .orElseThrow();
    double[][] chosen = best.spatial.leading(problem.contrast.filters());
    double[][] spread = new double[chosen.length][problem.delays[TAPS - 1] + 1];
    for (double[] row : spread) {
      for (int tap = 0; tap < TAPS; tap++) {
        row[problem.delays[tap]] = best.taps[tap];
      }
    }
    return new BandPower(regularisation.band(), Algebra.product(chosen, basis), spread);
  }

  private Solution alternate(Solution start, Problem problem) {
    Solution solution = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      SparseFir spectral = problem.spectralProblem(solution.spatial.vectors()[0], penalty);
      double[] better = spectral.maximise(solution.taps);
      if (spectral.objective(better) < spectral.objective(solution.taps) + TOLERANCE) {
        break;
      }
      solution = problem.solve(better);
    }
    return solution;
  }

  /** Taps, and the spatial filters that are best behind them. */
  private record Solution(double[] taps, Eigensystem spatial) {
    /** Equation 7. */
    double objective(double penalty) {
      return spatial.values()[0] - penalty * SparseFir.l1Norm(taps);
    }
  }

  /**
   * One contrast's data.
   *
   * @param lagged for each class [lags][signals][signals]
   * @param delays each tap's, in working samples
   */
  private record Problem(ClassContrast contrast, List<double[][][]> lagged, int[] delays) {
    /**
     * The starting points: plain CSP, and the best single echo. A strong idle rhythm hides the gain
     * until it is nearly cancelled, so the slope alone would not find it.
     */
    List<Solution> starts() {
      Solution echo =
          IntStream.range(2, TAPS)
              .boxed()
              .flatMap(tap -> Stream.of(echo(tap, -ECHO_GAIN), echo(tap, ECHO_GAIN)))
              .max(Comparator.comparingDouble(solution -> solution.objective(0)))
              .orElseThrow();
      return List.of(echo(1, 0), echo);
    }

    /** Equation 6: CSP on each class's covariance behind the taps. */
    Solution solve(double[] taps) {
      Interruption.check();
      double[] weights = new double[delays[TAPS - 1] + 1];
      for (int i = 0; i < TAPS; i++) {
        for (int j = 0; j < TAPS; j++) {
          weights[lag(i, j)] += taps[i] * taps[j];
        }
      }
      return new Solution(
          taps,
          contrast.solve(
              lagged.stream()
                  .map(lags -> Matrices.symmetric(Matrices.mix(weights, lags)))
                  .toList()));
    }

    /** What is left of the problem once the spatial filter is fixed. */
    SparseFir spectralProblem(double[] filter, double penalty) {
      List<double[][]> correlations =
          lagged.stream().map(lags -> correlation(lags, filter)).toList();
      return new SparseFir(contrast.favoured(correlations), contrast.common(correlations), penalty);
    }

    private Solution echo(int tap, double strength) {
      double[] taps = new double[TAPS];
      taps[0] = 1;
      taps[tap] = strength;
      return solve(taps);
    }

    /** The matrix T for which bᵀ T b is the variance behind the filter and the taps b. */
    private double[][] correlation(double[][][] lags, double[] filter) {
      double[] values =
          Arrays.stream(lags).mapToDouble(lag -> Matrices.variance(filter, lag)).toArray();
      double[][] matrix = new double[TAPS][TAPS];
      for (int i = 0; i < TAPS; i++) {
        for (int j = 0; j < TAPS; j++) {
          matrix[i][j] = values[lag(i, j)];
        }
      }
      return matrix;
    }

    private int lag(int tap, int other) {
      return Math.abs(delays[tap] - delays[other]);
    }
  }
}
