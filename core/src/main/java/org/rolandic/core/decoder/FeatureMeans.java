package org.rolandic.core.decoder;

/**
 * The running means of one member's features, with the time constants of {@link BiasAdaptation}.
 */
final class FeatureMeans {
  private final double[] recent;
  private final double[] session;
  private double seconds;

  FeatureMeans(int features) {
    recent = new double[features];
    session = new double[features];
  }

  /** Takes features that stand for {@code elapsed} seconds. */
  void add(double[] features, double elapsed) {
    seconds += elapsed;
    double recentGain = elapsed / Math.min(BiasAdaptation.RECENT_SECONDS, seconds);
    double sessionGain = elapsed / Math.min(BiasAdaptation.SESSION_SECONDS, seconds);
    for (int f = 0; f < recent.length; f++) {
      recent[f] += recentGain * (features[f] - recent[f]);
      session[f] += sessionGain * (features[f] - session[f]);
    }
  }

  double[] recent() {
    return recent;
  }

  double[] session() {
    return session;
  }

  /** The next features replace the means. */
  void reset() {
    seconds = 0;
  }
}
