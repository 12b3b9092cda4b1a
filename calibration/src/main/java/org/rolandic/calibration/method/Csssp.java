package org.rolandic.calibration.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Common sparse spectral spatial patterns: for each class an FIR filter b, learnt with the spatial
 * filters (Dornhege et al., "Optimizing spatio-temporal filters", equations 6 and 7). It takes
 * turns: the best w for b is CSP's, and the best b for w is a small problem in scalars.
 */
final class Csssp implements Trainer {
  private static final int TAPS = 16;
  private static final List<Double> PENALTIES = List.of(1.0, 0.3, 5.0, 0.1);
  private static final int MOST_ROUNDS = 6;
  private static final double SETTLED = 1e-3;

  private final Band band;
  private final int filters;
  private final double penalty;

  private Csssp(Band band, int filters, double c) {
    this.band = band;
    this.filters = filters;
    penalty = c / TAPS;
  }

  static Trainer trainer(Setting setting) {
    int filters = setting.parameters().filters(Csp.FILTERS);
    return Tuning.among(
        setting.parameters().candidates("c", 0, 1e9, PENALTIES),
        c -> new Csssp(setting.band(), filters, c),
        c -> "C = " + Text.number(c));
  }

  @Override
  public Fit fit(Trials trials) {
    int stride = trials.timing().tapStride(band);
    List<double[][][]> lagged =
        Lags.of(trials, band, IntStream.range(0, TAPS).mapToObj(tap -> tap * stride).toList());
    List<Stage> stages =
        Contrast.of(trials, filters).stream()
            .map(contrast -> stage(contrast, lagged, stride))
            .toList();
    return Fit.withLda("csssp", stages, trials);
  }

  private Stage stage(Contrast contrast, List<double[][][]> lagged, int stride) {
    double[] taps = new double[TAPS];
    taps[0] = 1;
    Eigensystem spatial = contrast.solve(filtered(lagged, taps));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Interruption.check();
      double[] w = spatial.vectors()[0];
      List<double[][]> correlations =
          lagged.stream().map(lags -> autocorrelation(lags, w)).toList();
      SparseFir problem =
          new SparseFir(contrast.favoured(correlations), contrast.common(correlations), penalty);
      double[] better = problem.improve(taps);
      if (problem.objective(better) < problem.objective(taps) + SETTLED) {
        break;
      }
      taps = better;
      spatial = contrast.solve(filtered(lagged, taps));
    }
    double[][] chosen = spatial.leading(contrast.filters());
    double[][] spread = new double[chosen.length][(TAPS - 1) * stride + 1];
    for (double[] row : spread) {
      for (int tap = 0; tap < TAPS; tap++) {
        row[tap * stride] = taps[tap];
      }
    }
    return new BandPower(band, chosen, spread);
  }

  /** Equation 6: each class's covariance behind the FIR filter. */
  private static List<double[][]> filtered(List<double[][][]> lagged, double[] taps) {
    double[] weights = new double[TAPS];
    for (int lag = 0; lag < TAPS; lag++) {
      for (int j = 0; j + lag < TAPS; j++) {
        weights[lag] += (lag == 0 ? 1 : 2) * taps[j] * taps[j + lag];
      }
    }
    return lagged.stream().map(lags -> Matrices.symmetric(Matrices.mix(weights, lags))).toList();
  }

  /** The Toeplitz matrix T, for which bᵀ T b is the variance behind w and b. */
  private static double[][] autocorrelation(double[][][] lags, double[] w) {
    double[] values = Arrays.stream(lags).mapToDouble(lag -> Matrices.variance(w, lag)).toArray();
    double[][] matrix = new double[TAPS][TAPS];
    for (int i = 0; i < TAPS; i++) {
      for (int j = 0; j < TAPS; j++) {
        matrix[i][j] = values[Math.abs(i - j)];
      }
    }
    return matrix;
  }
}
