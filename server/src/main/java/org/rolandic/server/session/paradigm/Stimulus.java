package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** The pictures that a calibration shows. */
@API(status = INTERNAL)
public enum Stimulus {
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
