package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A channel that a model reads.
 *
 * @param label its name, which the user may have given
 * @param sourceLabel what the calibration's source called it
 * @param sourceIndex its place in that source, from 0
 * @param typical its median amplitude in calibration, as root mean square between 7 and 30 Hz
 * @param limit the amplitude above which it is taken to carry an artifact
 */
@API(status = STABLE)
public record Electrode(
    String label, String sourceLabel, int sourceIndex, double typical, double limit) {
  public Electrode {
    ModelChecks.require(sourceIndex >= 0, "a channel's place cannot be negative");
    ModelChecks.require(
        typical > 0 && limit > typical, "a channel's limit must exceed its typical amplitude");
  }
}
