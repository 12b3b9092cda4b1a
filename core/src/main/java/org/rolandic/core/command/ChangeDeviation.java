package org.rolandic.core.command;

/**
 * Estimates a signal's deviation at rest from its changes over a second. A spell of imagery adds to
 * those only where it starts and ends, whereas it adds to the variance throughout.
 */
final class ChangeDeviation {
  private static final double LAG_SECONDS = 1;

  /** For independent Gaussian values the mean absolute change is 2σ/√π. */
  private static final double GAUSSIAN_CHANGE = 2 / Math.sqrt(Math.PI);

  /**
   * Changes miss the slower fluctuations, which raise the deviation at rest by about this factor.
   */
  private static final double SLOW_FACTOR = 1.2;

  private final double[] history;
  private final double memory;
  private long count;
  private double meanChange;

  ChangeDeviation(double stepSeconds, double memorySeconds) {
    history = new double[(int) Math.ceil(LAG_SECONDS / stepSeconds)];
    memory = memorySeconds / stepSeconds;
  }

  /**
   * Takes the next value; returns the estimate, which is at most the signal's {@code deviation}.
   */
  double next(double value, double deviation) {
    int slot = (int) (count % history.length);
    long changes = ++count - history.length;
    if (changes > 0) {
      meanChange +=
          (Math.abs(value - history[slot]) - meanChange) / Math.min(memory, (double) changes);
    }
    history[slot] = value;
    return meanChange > 0
        ? Math.min(deviation, SLOW_FACTOR * meanChange / GAUSSIAN_CHANGE)
        : deviation;
  }
}
