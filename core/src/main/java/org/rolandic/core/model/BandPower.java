package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/**
 * The log-variance, over the model's window, of spatially and spectrally filtered signals.
 *
 * @param filters [features][channels]
 * @param taps [features][delay] at the working rate, applied after the band-pass; or no rows
 */
@API(status = INTERNAL)
public record BandPower(Band band, double[][] filters, double[][] taps) implements Stage {
  public BandPower {
    ModelChecks.requireMatrix(filters, "spatial filters");
    if (taps.length > 0) {
      ModelChecks.requireMatrix(taps, "taps");
      ModelChecks.require(taps.length == filters.length, "each spatial filter needs its own taps");
    }
  }

  /** With no spectral filter beyond the band-pass. */
  public BandPower(Band band, double[][] filters) {
    this(band, filters, new double[0][]);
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
