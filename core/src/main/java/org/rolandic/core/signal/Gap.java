package org.rolandic.core.signal;

/**
 * A break in a recording: {@code sample} does not follow on from the one before it.
 *
 * @param seconds how much signal is missing; 0 where that is unknown
 */
public record Gap(long sample, double seconds) {}
