package org.rolandic.core.cue;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Set;
import org.apiguardian.api.API;

/** The markers of the eyes-open, eyes-closed block. */
@API(status = INTERNAL)
public final class EyesBlock {
  public static final String OPEN = "eyes_open";
  public static final String CLOSED = "eyes_closed";
  public static final String END = "eyes_end";
  public static final Set<String> MARKERS = Set.of(OPEN, CLOSED, END);

  private EyesBlock() {}
}
