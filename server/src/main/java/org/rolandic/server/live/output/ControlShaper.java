package org.rolandic.server.live.output;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Computes clamp(gain × lowpass(x) + bias, −1, 1), and the same for y. */
@API(status = INTERNAL)
public final class ControlShaper {
  /** The smoothing is the low-pass's time constant; 0 for none. */
  public record Settings(double gain, double biasX, double biasY, double smoothingSeconds) {
    public static final Settings NONE = new Settings(1, 0, 0, 0);
  }

  private double smoothX;
  private double smoothY;

  /** Puts the shaped x and y in the first two places of {@code row}. */
  void shape(double x, double y, double stepSeconds, Settings shaping, double[] row) {
    double keep =
        shaping.smoothingSeconds() > 0 ? Math.exp(-stepSeconds / shaping.smoothingSeconds()) : 0;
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
