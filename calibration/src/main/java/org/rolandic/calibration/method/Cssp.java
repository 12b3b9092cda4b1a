package org.rolandic.calibration.method;

import java.util.Arrays;
import java.util.List;
import org.rolandic.calibration.covariance.ClassContrast;
import org.rolandic.calibration.covariance.LaggedCovariances;
import org.rolandic.calibration.covariance.TrialWeighting;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.model.DelayedPower;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Band;

/**
 * Common spatio-spectral patterns: CSP on the channels and one delayed copy of them (Dornhege et
 * al., "Optimizing spatio-temporal filters", section 5).
 */
final class Cssp implements Trainer {
  /** The longer ones tell close rhythms apart; the shorter tilt the whole band. */
  private static final List<Double> DELAYS_SECONDS =
      List.of(0.04, 0.06, 0.02, 0.08, 0.1, 0.125, 0.01, 0.15);

  private final Band band;
  private final int filters;
  private final double seconds;

  private Cssp(Band band, int filters, double seconds) {
    this.band = band;
    this.filters = filters;
    this.seconds = seconds;
  }

  static Trainer trainer(Setting setting) {
    int filters = setting.parameters().filters(Csp.FILTERS);
    return ParameterSearch.among(
        setting.parameters().candidates("delay", 0.001, 0.5, DELAYS_SECONDS),
        delay -> new Cssp(setting.band(), filters, delay),
        delay -> "a delay of " + Text.number(delay) + " s");
  }

  @Override
  public Fit fit(Trials trials) {
    int delay = (int) Math.max(1, Math.round(seconds * trials.timing().rate()));
    List<double[][][]> lagged =
        LaggedCovariances.of(trials, band, List.of(delay), TrialWeighting.BY_POWER);
    double[][] both =
        Csp.filters(
            trials,
            filters,
            ClassContrast.byClass(
                trials, k -> doubled(trials.covariance(band, k), lagged.get(k)[0])));
    int channels = trials.channels();
    Stage stage =
        new DelayedPower(
            band, columns(both, 0, channels), columns(both, channels, channels), delay);
    return Fit.withLda("cssp", List.of(stage), trials);
  }

  /** The covariance of x(t) and x(t − τ), stacked. */
  private static double[][] doubled(double[][] covariance, double[][] lagged) {
    int size = covariance.length;
    double[][] whole = new double[2 * size][2 * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        whole[i][j] = covariance[i][j];
        whole[size + i][size + j] = covariance[i][j];
        whole[i][size + j] = lagged[i][j];
        whole[size + j][i] = lagged[i][j];
      }
    }
    return whole;
  }

  private static double[][] columns(double[][] rows, int first, int count) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, first, first + count))
        .toArray(double[][]::new);
  }
}
