package org.rolandic.core.signal;

/**
 * An event, placed on the sample at which it happened, counted from 0. One that came before or
 * after the signal has an index outside it, and one in a {@link Gap} is on the last sample before.
 */
public record Marker(long sample, String text) {}
