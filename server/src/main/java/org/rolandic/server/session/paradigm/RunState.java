package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Whether a calibration or a game is going on. */
@API(status = INTERNAL)
public enum RunState {
  RUNNING,
  PAUSED,
  /** Held until the signal is good again. */
  NO_SIGNAL,
  ENDED
}
