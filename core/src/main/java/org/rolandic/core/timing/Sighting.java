package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A reading of some clock, and how far the recording had come when it was written down.
 *
 * @param time in seconds, with any measured clock offset applied
 * @param samplesBefore how many of the signal's samples the recorder had written by then
 */
@API(status = INTERNAL)
public record Sighting(double time, long samplesBefore) {}
