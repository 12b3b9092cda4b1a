package org.rolandic.server.web;

/** How well an electrode works. */
enum Quality {
  /** There is not yet enough signal to say. */
  UNKNOWN,
  GOOD,
  FLAT,
  NOISY,
  SATURATED,
  MAINS,
  /** It sends values that are not numbers. */
  BROKEN;

  /** In µV. */
  private static final double LEAST = 0.1;

  private static final double QUIET = 20;
  private static final double MOST = 100;
  private static final double AUDIBLE_MAINS = 10;

  /** A channel that stands still beyond so many µV is at its amplifier's limit. */
  private static final double RAIL = 100_000;

  /** What the values must be multiplied by to be µV, going by the size of a typical channel. */
  static double toMicrovolts(double typical) {
    return typical <= 0 || typical >= 0.2 ? 1 : typical >= 5e-4 ? 1e3 : 1e6;
  }

  /**
   * Judges a channel, on its own and against the others.
   *
   * @param typical the amplitude of a typical channel
   * @param voltage whether the source says that it sends a voltage; if not, it may send counts
   */
  static Quality of(Levels levels, double typical, boolean voltage) {
    double scale = toMicrovolts(typical);
    double amplitude = scale * levels.amplitude();
    if (!Double.isFinite(levels.size())) {
      return BROKEN;
    }
    if (levels.pinned() >= 1) {
      return scale * levels.size() > RAIL ? SATURATED : FLAT;
    }
    if (levels.pinned() > 0.15 && (amplitude > LEAST || scale * levels.size() > RAIL)) {
      return SATURATED;
    }
    if (levels.mains() > levels.amplitude() && scale * levels.mains() > AUDIBLE_MAINS) {
      return MAINS;
    }
    if (amplitude < LEAST || (levels.amplitude() < 0.05 * typical && (amplitude < 1 || !voltage))) {
      return FLAT;
    }
    boolean apart = levels.amplitude() > 4 * typical && amplitude > QUIET;
    return apart || (voltage && amplitude > MOST) ? NOISY : GOOD;
  }
}
