package org.rolandic.protocol.lsl;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * liblsl's own descriptions of the streams seen lately. An inlet has to be made from one of these:
 * the XML of a resolved stream lacks the address from which it answered.
 */
final class ResolvedStreams {
  static final int MAX_STREAMS = 256;

  private final Map<String, Long> byUid = new LinkedHashMap<>();

  /** Takes over a description that liblsl allocated. */
  synchronized void keep(String uid, long description) {
    forget(uid);
    byUid.put(uid, description);
    if (byUid.size() > MAX_STREAMS) {
      forget(byUid.keySet().iterator().next());
    }
  }

  /** The handle of a new inlet that has not yet connected; 0 if there can be none. */
  synchronized long createInlet(String uid, int bufferSeconds, boolean recover) {
    Long description = byUid.get(uid);

    return description == null
        ? 0
        : LibLsl.lsl_create_inlet(description, bufferSeconds, 0, recover ? 1 : 0);
  }

  private void forget(String uid) {
    Long description = byUid.remove(uid);
    if (description != null) {
      LibLsl.lsl_destroy_streaminfo(description);
    }
  }
}
