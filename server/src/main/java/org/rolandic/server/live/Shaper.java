package org.rolandic.server.live;

/** Applies a {@link Shaping} to one decision after another. */
final class Shaper {
  private final double step;
  private double smoothX;
  private double smoothY;

  /** For decisions {@code step} seconds apart. */
  Shaper(double step) {
    this.step = step;
  }

  /** Puts the shaped x and y in the first two places of {@code row}. */
  void shape(double x, double y, Shaping shaping, double[] row) {
    double keep = shaping.smoothing() > 0 ? Math.exp(-step / shaping.smoothing()) : 0;
    smoothX = keep * smoothX + (1 - keep) * x;
    smoothY = keep * smoothY + (1 - keep) * y;
    row[0] = Math.max(-1, Math.min(1, shaping.gain() * smoothX + shaping.biasX()));
    row[1] = Math.max(-1, Math.min(1, shaping.gain() * smoothY + shaping.biasY()));
  }

  void restart() {
    smoothX = 0;
    smoothY = 0;
  }
}
