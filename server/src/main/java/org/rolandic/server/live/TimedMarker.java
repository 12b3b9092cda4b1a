package org.rolandic.server.live;

/**
 * A marker, at a time on this machine's stream clock.
 *
 * @param external whether it came from another program or a trigger channel, not from this server
 */
public record TimedMarker(String text, double time, boolean external) {}
