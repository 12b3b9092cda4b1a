package org.rolandic.calibration;

/** Bounds on a share of successes. The number of trials may be an effective one, and not whole. */
final class Proportions {
  private static final double Z_95_TWO_SIDED = 1.959964;
  private static final double Z_95_ONE_SIDED = 1.644854;

  private Proportions() {}

  /** The lower end of Wilson's 95 % interval. */
  static double wilsonLow(double share, double trials) {
    return wilson(share, trials, -Z_95_TWO_SIDED);
  }

  /** The upper end. */
  static double wilsonHigh(double share, double trials) {
    return wilson(share, trials, Z_95_TWO_SIDED);
  }

  /**
   * The share that guessing exceeds at most one time in twenty: the normal approximation, with half
   * a trial added for continuity, and with the binomial variance times {@code varianceFactor}.
   */
  static double chanceBound(double chance, double trials, double varianceFactor) {
    double spread = Math.sqrt(varianceFactor * chance * (1 - chance) / trials);
    return Math.min(1, chance + Z_95_ONE_SIDED * spread + 0.5 / trials);
  }

  private static double wilson(double p, double n, double z) {
    double end =
        (p + z * z / (2 * n) + z * Math.sqrt(p * (1 - p) / n + z * z / (4 * n * n)))
            / (1 + z * z / n);
    return Math.max(0, Math.min(1, end));
  }
}
