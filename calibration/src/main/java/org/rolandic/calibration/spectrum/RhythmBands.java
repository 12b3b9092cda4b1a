package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/** The parts of a band in which the sensorimotor rhythms lie. */
@API(status = INTERNAL)
public final class RhythmBands {
  /** Below this the rhythm is mostly the alpha that any task lowers everywhere. */
  private static final double UPPER_MU_HZ = 10;

  /**
   * Alpha peaks near 10 Hz. Features that are weighed without trials cannot cancel it, so their mu
   * band starts clear of that peak.
   */
  private static final double ALPHA_END_HZ = 10.5;

  private static final double BETA_HZ = 14;
  private static final double UPPER_BETA_HZ = 20;
  private static final double MIN_WIDTH_HZ = 3;

  private RhythmBands() {}

  /** The mu and the beta part; or the band alone if it does not hold both. */
  public static List<Band> split(Band band) {
    return splitAt(band, BETA_HZ);
  }

  /** The alpha, upper mu and beta parts, as far as the band has room for them. */
  public static List<Band> withAlpha(Band band) {
    return splitAt(band, ALPHA_END_HZ).stream().flatMap(part -> split(part).stream()).toList();
  }

  /** Whether the band holds little but alpha. */
  public static boolean isAlpha(Band band) {
    return band.high() <= ALPHA_END_HZ;
  }

  /** The parts below and above the middle of beta; or the band alone if it does not hold both. */
  public static List<Band> splitBeta(Band band) {
    return splitAt(band, UPPER_BETA_HZ);
  }

  private static List<Band> splitAt(Band band, double hertz) {
    return band.low() <= hertz - MIN_WIDTH_HZ && band.high() >= hertz + MIN_WIDTH_HZ
        ? List.of(new Band(band.low(), hertz), new Band(hertz, band.high()))
        : List.of(band);
  }

  /** Whether the band reaches into the range that imagery is known to lower. */
  public static boolean holdsRhythms(Band band) {
    return band.low() <= BETA_HZ + MIN_WIDTH_HZ && band.high() > UPPER_MU_HZ;
  }

  /** The band from the upper mu rhythm on, which keeps best to the limb that is imagined. */
  public static Band focal(Band band) {
    return band.low() < UPPER_MU_HZ && band.high() >= BETA_HZ + MIN_WIDTH_HZ
        ? new Band(UPPER_MU_HZ, band.high())
        : band;
  }
}
