package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** A way to turn the recent signal into features. The decoder knows how to run each kind. */
@API(status = INTERNAL)
public sealed interface Stage
    permits BandPower, DelayedPower, TangentSpace, Beamformer, TimeCourse {
  /** How many channels it reads. */
  int channels();

  /** How many features it gives. */
  int features();
}
