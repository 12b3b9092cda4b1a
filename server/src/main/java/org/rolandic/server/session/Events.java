package org.rolandic.server.session;

import org.rolandic.core.model.MentalClass;

/** The markers that Rolandic sends beside the Graz codes. */
final class Events {
  static final String CALIBRATION = "calibration_";
  static final String CALIBRATION_START = "calibration_start";
  static final String CALIBRATION_PAUSE = "calibration_pause";
  static final String CALIBRATION_RESUME = "calibration_resume";
  static final String CALIBRATION_END = "calibration_end";
  static final String EYES_OPEN = "eyes_open";
  static final String EYES_CLOSED = "eyes_closed";
  static final String EYES_END = "eyes_end";
  static final String TARGET = "target_";
  static final String HIT = "hit";
  static final String MISS = "miss";
  static final String GAME_START = "game_start";
  static final String GAME_PAUSE = "game_pause";
  static final String GAME_RESUME = "game_resume";
  static final String GAME_END = "game_end";

  private Events() {}

  /** The marker of a cursor target that asks for this class. */
  static String target(MentalClass mental) {
    return TARGET + mental.name();
  }
}
