package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/**
 * The log-variance, over the model's window and in each band, of beamformers that are aimed at
 * sources, less its running level. The beamformers come from the running covariance of the signal,
 * so the stage needs no calibration. Features go band by band.
 *
 * @param basis [signals][channels]; all else is in terms of these signals
 * @param patterns [sources][signals], what each source gives
 * @param commonMode [signals], what a change at the reference gives; all 0 if it may pass
 */
@API(status = INTERNAL)
public record RunningSourcePower(
    List<Band> bands, double[][] basis, double[][] patterns, double[] commonMode) implements Stage {
  public RunningSourcePower {
    bands = List.copyOf(bands);
    ModelChecks.require(!bands.isEmpty(), "there must be a band");
    ModelChecks.requireMatrix(basis, "the basis");
    ModelChecks.requireMatrix(patterns, patterns.length, basis.length, "the sources' patterns");
    ModelChecks.requireMatrix(new double[][] {commonMode}, 1, basis.length, "the common mode");
  }

  @Override
  public int channels() {
    return basis[0].length;
  }

  @Override
  public int features() {
    return bands.size() * patterns.length;
  }

  @Override
  public double[][] spatialFilters() {
    return basis;
  }
}
