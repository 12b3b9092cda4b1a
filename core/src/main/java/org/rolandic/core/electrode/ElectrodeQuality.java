package org.rolandic.core.electrode;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** How well an electrode works. */
@API(status = INTERNAL)
public enum ElectrodeQuality {
  /** There is not yet enough signal to say. */
  UNKNOWN,
  GOOD,
  FLAT,
  NOISY,
  SATURATED,
  MAINS,
  /** It sends values that are not numbers. */
  BROKEN;

  private static final double FLAT_MICROVOLTS = 0.1;

  private static final double OUTLIER_FLOOR_MICROVOLTS = 20;
  private static final double NOISY_MICROVOLTS = 100;
  private static final double MAINS_MICROVOLTS = 10;

  /** A constant value beyond this is taken to be the amplifier's limit. */
  private static final double RAIL_MICROVOLTS = 100_000;

  /**
   * What the values must be multiplied by to be µV, judged by the amplitude of a typical channel.
   */
  public static double toMicrovolts(double typical) {
    return typical <= 0 || typical >= 0.2 ? 1 : typical >= 5e-4 ? 1e3 : 1e6;
  }

  /**
   * Judges a channel, on its own and against the others.
   *
   * @param typical the amplitude of a typical channel
   * @param voltage whether the source says that it sends a voltage; if not, it may send counts
   */
  public static ElectrodeQuality of(ChannelLevels levels, double typical, boolean voltage) {
    double scale = toMicrovolts(typical);
    double amplitude = scale * levels.amplitude();
    if (!Double.isFinite(levels.peak())) {
      return BROKEN;
    }
    if (levels.clippedShare() >= 1) {
      return scale * levels.peak() > RAIL_MICROVOLTS ? SATURATED : FLAT;
    }
    if (levels.clippedShare() > 0.15
        && (amplitude > FLAT_MICROVOLTS || scale * levels.peak() > RAIL_MICROVOLTS)) {
      return SATURATED;
    }
    if (levels.mains() > levels.amplitude() && scale * levels.mains() > MAINS_MICROVOLTS) {
      return MAINS;
    }
    if (amplitude < FLAT_MICROVOLTS
        || (levels.amplitude() < 0.05 * typical && (amplitude < 1 || !voltage))) {
      return FLAT;
    }
    boolean outlier = levels.amplitude() > 4 * typical && amplitude > OUTLIER_FLOOR_MICROVOLTS;
    return outlier || (voltage && amplitude > NOISY_MICROVOLTS) ? NOISY : GOOD;
  }
}
