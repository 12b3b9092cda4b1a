package org.rolandic.server.keys;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How a command works its key. */
@API(status = INTERNAL)
public enum KeyMode {
  /** One short press for each command. */
  TAP,

  /** Down from the command for as long as the intent lasts. */
  HOLD
}
