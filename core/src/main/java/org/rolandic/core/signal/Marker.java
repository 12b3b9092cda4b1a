package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * An event, placed on the sample at which it happened, counted from 0. One that came before or
 * after the signal has an index outside it, and one in a {@link Gap} is on the last sample before.
 */
@API(status = STABLE)
public record Marker(long sample, String text) {}
