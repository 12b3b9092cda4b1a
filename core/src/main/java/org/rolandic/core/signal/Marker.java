package org.rolandic.core.signal;

/** An event, placed on the sample at which it happened, counted from 0. */
public record Marker(long sample, String text) {}
