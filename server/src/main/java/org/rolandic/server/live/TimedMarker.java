package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A marker, at a time on this machine's stream clock.
 *
 * @param external whether it came from another program or a trigger channel, not from this server
 */
@API(status = INTERNAL)
public record TimedMarker(String text, double time, boolean external) {}
