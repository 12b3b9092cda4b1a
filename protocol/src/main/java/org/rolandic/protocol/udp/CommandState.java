package org.rolandic.protocol.udp;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the command detector says at one decision.
 *
 * @param given the class commanded at this decision
 * @param held the class whose intent has lasted since its command
 */
@API(status = INTERNAL)
public record CommandState(@Nullable String given, @Nullable String held) {
  public static final CommandState IDLE = new CommandState(null, null);
}
