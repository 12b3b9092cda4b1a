package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.rolandic.core.geometry.TangentMap;
import org.rolandic.core.signal.Band;

/**
 * The covariance, over the model's window, of a few band-passed signals, as a point in the tangent
 * space.
 *
 * @param filters [signals][channels], which turn the calibration's mean covariance into the
 *     identity
 * @param floor [signals], added to the variances, because a short window has too little rank
 */
@API(status = INTERNAL)
public record TangentSpace(Band band, double[][] filters, double[] floor) implements Stage {
  public TangentSpace {
    ModelChecks.requireMatrix(filters, "spatial filters");
    ModelChecks.requireFinite(floor, "floors");
    ModelChecks.require(
        floor.length == filters.length && Arrays.stream(floor).allMatch(value -> value > 0),
        "each signal needs a floor above 0");
  }

  @Override
  public int channels() {
    return filters[0].length;
  }

  @Override
  public double[][] spatialFilters() {
    return filters;
  }

  @Override
  public int features() {
    return TangentMap.dimensions(filters.length);
  }
}
