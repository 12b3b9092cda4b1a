package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/**
 * The log-variance, over the model's window, of spatial filters that also read a delayed copy of
 * the band-passed channels.
 *
 * @param filters [features][channels], for the present sample
 * @param delayed [features][channels], for the one {@code delay} working samples earlier
 */
@API(status = INTERNAL)
public record DelayedPower(Band band, double[][] filters, double[][] delayed, int delay)
    implements Stage {
  private static final int MAX_DELAY_SAMPLES = 10_000;

  public DelayedPower {
    ModelChecks.requireMatrix(filters, "spatial filters");
    ModelChecks.requireMatrix(delayed, filters.length, filters[0].length, "delayed filters");
    ModelChecks.require(delay >= 1 && delay <= MAX_DELAY_SAMPLES, "the delay is out of range");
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
    return filters.length;
  }
}
