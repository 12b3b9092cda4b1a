package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/** The parts of a band in which the sensorimotor rhythms lie. */
@API(status = INTERNAL)
public final class RhythmBands {
  /** Below this, in Hz, the rhythm is mostly the alpha that any task lowers everywhere. */
  private static final double UPPER_MU = 10;

  private static final double BETA = 14;
  private static final double NARROWEST = 3;

  private RhythmBands() {}

  /** The mu and the beta part; or the band alone if it does not hold both. */
  public static List<Band> split(Band band) {
    return band.low() <= BETA - NARROWEST && band.high() >= BETA + NARROWEST
        ? List.of(new Band(band.low(), BETA), new Band(BETA, band.high()))
        : List.of(band);
  }

  /** The band from the upper mu rhythm on, which keeps best to the limb that is imagined. */
  public static Band focal(Band band) {
    return band.low() < UPPER_MU && band.high() >= BETA + NARROWEST
        ? new Band(UPPER_MU, band.high())
        : band;
  }
}
