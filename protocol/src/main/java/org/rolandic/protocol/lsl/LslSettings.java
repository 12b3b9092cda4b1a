package org.rolandic.protocol.lsl;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;

/**
 * How liblsl is loaded and where it looks for streams. It reads its settings once a process.
 *
 * @param library a liblsl to use in place of the packed one
 * @param peers hosts to ask directly, where broadcasts do not reach
 * @param loopbackOnly whether to keep discovery on this machine, whatever lsl_api.cfg says
 */
@API(status = INTERNAL)
public record LslSettings(@Nullable Path library, List<String> peers, boolean loopbackOnly) {
  public static final LslSettings DEFAULT = new LslSettings(null, List.of(), false);

  public LslSettings {
    peers = List.copyOf(peers);
    for (String peer : peers) {
      if (!peer.matches("[\\w.:%-]+")) {
        throw new BadInputException("The peer '" + peer + "' is not a host name or an address.");
      }
    }
  }
}
