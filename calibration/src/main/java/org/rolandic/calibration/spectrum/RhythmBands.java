package org.rolandic.calibration.spectrum;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Band;

/** The parts of a band in which the sensorimotor rhythms lie. */
@API(status = INTERNAL)
public final class RhythmBands {
  /** Below this the rhythm is mostly the alpha that any task lowers everywhere. */
  private static final double UPPER_MU_HZ = 10;

  private static final double BETA_HZ = 14;
  private static final double UPPER_BETA_HZ = 20;
  private static final double MIN_WIDTH_HZ = 3;

  private RhythmBands() {}

  /** The mu and the beta part; or the band alone if it does not hold both. */
  public static List<Band> split(Band band) {
    return splitAt(band, BETA_HZ);
  }

  /**
   * The mu and beta parts of the {@link #focal} band, after the alpha below it if there is room.
   */
  public static List<Band> withAlpha(Band band) {
    Band focal = focal(band);
    Stream<Band> alpha =
        focal.low() - band.low() >= MIN_WIDTH_HZ
            ? Stream.of(new Band(band.low(), focal.low()))
            : Stream.empty();
    return Stream.concat(alpha, split(focal).stream()).toList();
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
