package org.rolandic.core.decoder;

import java.util.Arrays;

/**
 * Notices artifacts that are too small to stand out on any electrode, and yet steer. Spatial
 * filters cancel what neighbouring electrodes share, so noise of an electrode's own passes them
 * magnified, and raises more of their outputs, and further, than any imagined movement does.
 */
final class FilteredPowerGuard {
  /** The largest root mean square of the outputs' rises in log-power that is no surge. */
  private static final double MAX_LOG_POWER_RISE = Math.log(10);

  /** The baseline is a running mean, since another day has another level. */
  private static final double BASELINE_SECONDS = 30;

  private final double[][] levels;
  private final double[][] baseline;
  private final int outputs;
  private double seconds;
  private boolean surging;

  /** Watches those arrays of log-powers, [stages][outputs], which their stages keep up to date. */
  FilteredPowerGuard(double[][] levels) {
    this.levels = levels;
    baseline = Arrays.stream(levels).map(double[]::clone).toArray(double[][]::new);
    outputs = Arrays.stream(levels).mapToInt(stage -> stage.length).sum();
  }

  /** Judges the levels as they are now, which stand for {@code elapsed} seconds. */
  void review(double elapsed) {
    boolean first = seconds == 0;
    seconds = Math.min(BASELINE_SECONDS, seconds + elapsed);
    // Even a surge is learnt, but slowly: one lasting change must not stop feedback for good.
    double gain = Math.min(1, elapsed / (surging ? BASELINE_SECONDS : seconds));
    double squares = 0;
    for (int s = 0; s < levels.length; s++) {
      for (int i = 0; i < levels[s].length; i++) {
        double rise = levels[s][i] - baseline[s][i];
        squares += rise > 0 ? rise * rise : 0;
        baseline[s][i] += gain * rise;
      }
    }
    surging = !first && squares > outputs * MAX_LOG_POWER_RISE * MAX_LOG_POWER_RISE;
  }

  boolean surging() {
    return surging;
  }

  void restart() {
    seconds = 0;
    surging = false;
  }
}
