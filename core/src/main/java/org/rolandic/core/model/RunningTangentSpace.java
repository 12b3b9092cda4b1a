package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.geometry.TangentMap;
import org.rolandic.core.signal.Band;

/**
 * As {@link TangentSpace}, but at the running covariance of the signal, so that it needs no
 * calibration.
 *
 * @param basis [signals][channels]
 * @param floor added to the whitened variances, because a short window has too little rank
 */
@API(status = INTERNAL)
public record RunningTangentSpace(Band band, double[][] basis, double floor) implements Stage {
  public RunningTangentSpace {
    ModelChecks.requireMatrix(basis, "the basis");
    ModelChecks.require(floor > 0 && Double.isFinite(floor), "the floor must be above 0");
  }

  @Override
  public int channels() {
    return basis[0].length;
  }

  @Override
  public int features() {
    return TangentMap.dimensions(basis.length);
  }

  @Override
  public double[][] spatialFilters() {
    return basis;
  }
}
