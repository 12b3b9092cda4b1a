package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Which game to play.
 *
 * @param trials after how many targets or balls it ends; 0 for never
 * @param pause how many seconds the cursor task shows each outcome
 */
@API(status = INTERNAL)
public record GameRequest(Kind kind, int trials, double pause) {
  public static final GameRequest USUAL = new GameRequest(Kind.CURSOR, 20, 1.5);

  /** The games. */
  public enum Kind {
    CURSOR,
    PONG,
    SELF_PACED
  }

  public GameRequest {
    RangeCheck.require("The number of trials", trials, 0, 10_000, "");
    RangeCheck.require("The pause", pause, 0, 60, " s");
  }
}
