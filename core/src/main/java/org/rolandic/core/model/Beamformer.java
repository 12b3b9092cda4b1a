package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/**
 * The log-variance, over the model's window, behind spatial filters that follow the signal. With R
 * the running covariance of the band-passed signals, the filter for a target A is the leading
 * solution of AᵀA w = λ (fixed + R) w, scaled so that ‖A w‖ = 1.
 *
 * @param basis [signals][channels]; all else is in terms of these signals
 * @param targets [features][patterns][signals], what each filter must pass
 * @param fixed [signals][signals], positive definite
 * @param start [signals][signals], where R starts
 * @param timeConstant how fast R forgets, in seconds
 */
@API(status = INTERNAL)
public record Beamformer(
    Band band,
    double[][] basis,
    double[][][] targets,
    double[][] fixed,
    double[][] start,
    double timeConstant)
    implements Stage {
  public Beamformer {
    ModelChecks.requireMatrix(basis, "the basis");
    ModelChecks.requireMatrix(fixed, basis.length, basis.length, "the fixed covariance");
    ModelChecks.requireMatrix(start, basis.length, basis.length, "the starting covariance");
    ModelChecks.require(targets.length > 0, "there must be a target");
    for (double[][] target : targets) {
      ModelChecks.requireMatrix(
          target, Math.min(target.length, basis.length), basis.length, "a target");
    }
    ModelChecks.require(timeConstant > 0, "the time constant must be above 0");
  }

  @Override
  public int channels() {
    return basis[0].length;
  }

  @Override
  public double[][] spatialFilters() {
    return basis;
  }

  @Override
  public int features() {
    return targets.length;
  }
}
