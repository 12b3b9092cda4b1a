package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A <em>stage</em> is one step of feature extraction: spatial and spectral filters, and a measure
 * of their output over the window. The decoder knows how to run each kind.
 */
@API(status = INTERNAL)
public sealed interface Stage
    permits BandPower,
        DelayedPower,
        TangentSpace,
        Beamformer,
        TimeCourse,
        RunningSourcePower,
        RunningTangentSpace {
  /** How many channels it reads. */
  int channels();

  /** How many features it gives. */
  int features();

  /** The mixtures of the channels that it reads, [signals][channels]. */
  default double[][] spatialFilters() {
    return new double[0][];
  }
}
