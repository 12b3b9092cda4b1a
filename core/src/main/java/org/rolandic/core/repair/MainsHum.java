package org.rolandic.core.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rolandic.core.filter.Section;
import org.rolandic.core.filter.SosFilter;

/**
 * Tells each electrode's hum at 50 and 60 Hz from the rest. Hum lies outside every band, but it
 * differs between electrodes, and its steps can be as large as a pop's.
 */
final class MainsHum {
  private static final double NOTCH_WIDTH_HZ = 4;

  /**
   * The sums forget with this time constant, or the rounding of a huge value would stay in them.
   */
  private static final double MEMORY_SECONDS = 0.3;

  private final SosFilter notches;
  private final double retention;
  private final double[] stepsWithout;
  private final double[] newest;
  private final double[] previous;
  private final double[] predictions;

  MainsHum(int electrodes, double rate) {
    // Above half the rate, hum shows at its alias. One near 0 Hz makes no steps.
    List<Section> sections =
        Stream.of(50.0, 60.0)
            .map(hertz -> Math.abs(Math.IEEEremainder(hertz, rate)))
            .filter(hertz -> hertz > NOTCH_WIDTH_HZ && hertz < rate / 2)
            .map(hertz -> notch(hertz, rate))
            .toList();
    notches = new SosFilter(sections, electrodes);
    retention = 1 - MonitoredBand.smoothing(MEMORY_SECONDS, rate);
    stepsWithout = new double[electrodes + 1];
    newest = new double[electrodes];
    previous = new double[electrodes + 1];
    predictions = new double[electrodes + 1];
  }

  /**
   * Takes each electrode's change since the last sample.
   *
   * @return those steps without hum, [electrodes + 1], ending in 0, in one array
   */
  double[] accept(double[] steps) {
    System.arraycopy(steps, 0, stepsWithout, 0, steps.length);
    notches.apply(stepsWithout);
    for (int c = 0; c < steps.length; c++) {
      previous[c] = newest[c];
      newest[c] = retention * newest[c] + steps[c] - stepsWithout[c];
    }
    return stepsWithout;
  }

  /**
   * Takes so much out of the electrode's newest step without hum, as if it had never come, and
   * returns what that takes out of the whole step.
   */
  double discard(int electrode, double withoutHum) {
    double whole = notches.lowerNewest(electrode, withoutHum);
    newest[electrode] -= whole - withoutHum;
    return whole;
  }

  /** How much more hum the electrode had in the previous sample than its estimate had. */
  double excess(int electrode, ElectrodeRegression regression) {
    regression.predict(previous, predictions);
    return previous[electrode] - predictions[electrode];
  }

  /** The next sample does not follow on from the last. */
  void restart() {
    notches.restart();
    Arrays.fill(newest, 0);
  }

  /** Its gain at 0 Hz is exactly 1, so the sum of what it takes out does not drift. */
  private static Section notch(double hertz, double rate) {
    double a2 = Math.exp(-2 * Math.PI * NOTCH_WIDTH_HZ / rate);
    double a1 = -(1 + a2) * Math.cos(2 * Math.PI * hertz / rate);
    return new Section((1 + a2) / 2, a1, (1 + a2) / 2, a1, a2);
  }
}
