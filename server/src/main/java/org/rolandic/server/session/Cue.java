package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the person is to see.
 *
 * @param id changes with each new picture; a cue view reports under it when it drew that
 * @param className of the class to imagine, while {@code kind} is {@code CUE}
 * @param until when it ends, on the stream clock; 0 if that is not known
 */
@API(status = INTERNAL)
public record Cue(long id, Kind kind, @Nullable String className, double until) {

  /** The pictures. */
  public enum Kind {
    NONE,
    READY,
    EYES_OPEN,
    EYES_CLOSED,
    CROSS,
    CUE,
    BLANK,
    BREAK,
    PAUSED,
    NO_SIGNAL
  }
}
