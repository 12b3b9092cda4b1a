package org.rolandic.calibration.covariance;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/**
 * A few mixtures of the channels, for methods whose parameters grow with the square of their
 * number. It is found without labels.
 */
@API(status = INTERNAL)
public final class SensorimotorSubspace {
  private static final int PLACED_SIGNALS = 24;

  /**
   * Without positions the strongest components are kept, and more are needed to hold the motor
   * rhythms.
   */
  private static final int UNPLACED_SIGNALS = 32;

  /**
   * Added to the trials' normalised covariance, so that nearly silent directions are not chosen.
   */
  private static final double RIDGE = 0.3;

  private final double @Nullable [][] sensorimotor;

  /**
   * Prepares for one montage.
   *
   * @param sensorimotor the covariance that the sensorimotor cortex gives at the channels; null if
   *     their positions are unknown
   */
  public SensorimotorSubspace(double @Nullable [][] sensorimotor) {
    this.sensorimotor = sensorimotor;
  }

  /**
   * Orthonormal rows, [signals][channels], that span the mixtures with the most power from the
   * sensorimotor cortex for their whole power. A small montage is kept whole.
   */
  public double[][] basis(Trials trials, Band band) {
    if (trials.channels() <= (sensorimotor == null ? UNPLACED_SIGNALS : PLACED_SIGNALS)) {
      return Matrices.identity(trials.channels());
    }
    double[][] covariance = NormalisedCovariance.of(trials, band);
    if (sensorimotor == null) {
      return Algebra.eigen(covariance).leading(UNPLACED_SIGNALS);
    }
    double[][] best =
        Algebra.eigen(sensorimotor, Matrices.withRidge(covariance, RIDGE)).leading(PLACED_SIGNALS);
    return Algebra.product(Algebra.whitening(Algebra.project(best, best)), best);
  }
}
