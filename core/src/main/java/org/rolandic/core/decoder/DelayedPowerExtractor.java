package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.DelayedPower;

/** Runs {@link DelayedPower}. */
final class DelayedPowerExtractor extends PowerExtractor {
  private final FilteredSources present;
  private final FilteredSources delayed;
  private final double[][] waiting;
  private int oldest;

  DelayedPowerExtractor(DelayedPower stage, double rate, int window) {
    super(stage.features(), window);
    present = new FilteredSources(stage.filters(), stage.band(), rate);
    delayed = new FilteredSources(stage.delayed(), stage.band(), rate);
    waiting = new double[stage.delay()][stage.features()];
  }

  @Override
  double[] outputs(double[] sample, boolean trusted) {
    double[] signals = present.next(sample);
    Vectors.add(signals, 1, waiting[oldest], 0, signals.length);
    System.arraycopy(delayed.next(sample), 0, waiting[oldest], 0, signals.length);
    oldest = (oldest + 1) % waiting.length;
    return signals;
  }

  @Override
  public void restart() {
    present.restart();
    delayed.restart();
    for (double[] past : waiting) {
      Arrays.fill(past, 0);
    }
  }
}
