package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A break in a recording: {@code sample} does not follow on from the one before it.
 *
 * @param seconds how much signal is missing; 0 where that is unknown
 */
@API(status = STABLE)
public record Gap(long sample, double seconds) {}
