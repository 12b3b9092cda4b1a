package org.rolandic.calibration.method;

import java.util.List;
import org.rolandic.core.signal.Band;

/** The parts of a band in which the sensorimotor rhythms lie. */
final class Rhythms {
  /** Below this, in Hz, the rhythm is mostly the alpha that any task lowers everywhere. */
  private static final double UPPER_MU = 10;

  private static final double BETA = 14;
  private static final double NARROWEST = 3;

  private Rhythms() {}

  /** The mu and the beta part; or the band alone if it does not hold both. */
  static List<Band> split(Band band) {
    return band.low() <= BETA - NARROWEST && band.high() >= BETA + NARROWEST
        ? List.of(new Band(band.low(), BETA), new Band(BETA, band.high()))
        : List.of(band);
  }

  /** The band from the upper mu rhythm on, which keeps best to the limb that is imagined. */
  static Band focal(Band band) {
    return band.low() < UPPER_MU && band.high() >= BETA + NARROWEST
        ? new Band(UPPER_MU, band.high())
        : band;
  }
}
