package org.rolandic.server.session.game;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How a trial ended; {@code NONE} while it goes on. */
@API(status = INTERNAL)
public enum Outcome {
  NONE,
  HIT,
  MISS
}
