package org.rolandic.core.repair;

import java.util.Arrays;
import org.rolandic.core.geometry.Vectors;

/**
 * Predicts each electrode from those in use, by least squares on their covariance C. One more
 * variable, the {@link #reference}, is a signal that has been subtracted from every electrode:
 * while it is in use it is known to be 0, and otherwise it is predicted like a missing electrode.
 *
 * <p>It holds C after the sweep operator (Goodnight, The American Statistician 33(3), 1979) has
 * been applied to the set U in use: −C_UU⁻¹ among them, the regression weights C_OU·C_UU⁻¹ for the
 * others, and their residual covariance. So one variable enters or leaves in n² steps.
 */
final class ElectrodeRegression {
  /** The reference's variance, in mean variances: large enough to say nothing of it. */
  private static final double REFERENCE_VARIANCE = 1e3;

  private final double[][] swept;
  private final boolean[] used;
  private final double[] pivotRow;

  ElectrodeRegression(int electrodes) {
    swept = new double[electrodes + 1][electrodes + 1];
    used = new boolean[electrodes + 1];
    pivotRow = new double[electrodes + 1];
  }

  /** The index of the variable after the electrodes. */
  int reference() {
    return used.length - 1;
  }

  /** Starts from the lower triangle of a covariance, with no variable in use. */
  void load(double[][] covariance) {
    int n = reference();
    double common = 0;
    for (int i = 0; i < n; i++) {
      common += REFERENCE_VARIANCE * covariance[i][i] / n;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        swept[i][j] = covariance[i][j] + common;
        swept[j][i] = swept[i][j];
      }
      swept[i][i] += MonitoredBand.RIDGE * covariance[i][i];
      swept[i][n] = -common;
      swept[n][i] = -common;
    }
    swept[n][n] = common;
    Arrays.fill(used, false);
  }

  boolean uses(int variable) {
    return used[variable];
  }

  /** Takes one variable in or out, towards those flags; false if it already agrees with them. */
  boolean stepTowards(boolean[] wanted) {
    for (int k = used.length - 1; k >= 0; k--) {
      if (used[k] != wanted[k]) {
        sweep(k);
        return true;
      }
    }
    return false;
  }

  /**
   * Predicts every variable from the others that are in use.
   *
   * @param values [electrodes + 1], the reference's being 0
   */
  void predict(double[] values, double[] predictions) {
    Arrays.fill(predictions, 0);
    for (int k = 0; k < reference(); k++) {
      if (used[k]) {
        Vectors.add(predictions, values[k], swept[k], 0, predictions.length);
      }
    }
    for (int k = 0; k < used.length; k++) {
      if (used[k]) {
        predictions[k] = values[k] - predictions[k] / swept[k][k];
      }
    }
  }

  /** The same for one variable that is not in use. */
  double estimate(int variable, double[] values) {
    double[] weights = swept[variable];
    double sum = 0;
    for (int k = 0; k < reference(); k++) {
      sum += used[k] ? weights[k] * values[k] : 0;
    }
    return sum;
  }

  /** The variance that the prediction of a variable leaves unexplained. */
  double residualVariance(int variable) {
    return used[variable] ? -1 / swept[variable][variable] : swept[variable][variable];
  }

  /** The squared correlation of two variables' residuals; 0 unless both are in use. */
  double sharedResidual(int a, int b) {
    return used[a] && used[b] ? swept[a][b] / swept[a][a] * swept[a][b] / swept[b][b] : 0;
  }

  private void sweep(int k) {
    double pivot = swept[k][k];
    double sign = used[k] ? -1 : 1;
    System.arraycopy(swept[k], 0, pivotRow, 0, pivotRow.length);
    for (int i = 0; i < swept.length; i++) {
      double factor = pivotRow[i] / pivot;
      Vectors.add(swept[i], -factor, pivotRow, 0, pivotRow.length);
      swept[i][k] = sign * factor;
    }
    for (int i = 0; i < swept.length; i++) {
      swept[k][i] = sign * pivotRow[i] / pivot;
    }
    swept[k][k] = -1 / pivot;
    used[k] = !used[k];
  }
}
