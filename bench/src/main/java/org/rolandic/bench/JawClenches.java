package org.rolandic.bench;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Position;

/** Adds recurring clenches to a signal: each a second of noise above 20 Hz. Sizes are µV RMS. */
final class JawClenches {
  /** From this far toward the ear, in head radii, an electrode lies on the temple. */
  private static final double TEMPLE_LATERALITY = 0.78;

  private static final List<String> MUSCLE_SITES =
      List.of("T7", "T8", "FT7", "FT8", "F7", "F8", "FT9", "FT10");

  /** At this distance from a muscle, in head radii, its amplitude has halved. */
  private static final double SPREAD_RADII = 0.35;

  private JawClenches() {}

  /** Each electrode has its own noise, of those sizes at the temples and less toward the vertex. */
  static EditableSignal underEachElectrode(EditableSignal clean, double left, double right) {
    return independent(clean, at -> (at.x() < 0 ? left : right) * (0.08 + Math.pow(at.x(), 4)));
  }

  static EditableSignal atTheTemples(EditableSignal clean, double size) {
    return independent(clean, at -> Math.abs(at.x()) > TEMPLE_LATERALITY ? size : 0);
  }

  /** Each muscle reaches many electrodes, so that they predict much of each other's noise. */
  static EditableSignal sharedByNeighbours(EditableSignal clean, double size) {
    EditableSignal tense = clean.copy();
    Random random = new Random(2);
    for (String site : MUSCLE_SITES) {
      double[] muscle = muscle(clean, random);
      for (int c = 0; c < clean.channels().size(); c++) {
        double distance =
            position(site).plus(position(clean.labels().get(c)).times(-1)).length() / SPREAD_RADII;
        add(tense, c, size / (1 + distance * distance), muscle);
      }
    }
    return tense;
  }

  private static EditableSignal independent(EditableSignal clean, ToDoubleFunction<Position> size) {
    EditableSignal tense = clean.copy();
    Random random = new Random(2);
    for (int c = 0; c < clean.channels().size(); c++) {
      add(tense, c, size.applyAsDouble(position(clean.labels().get(c))), muscle(clean, random));
    }
    return tense;
  }

  /** [samples], with a variance of 1 during the clenches. */
  private static double[] muscle(EditableSignal signal, Random random) {
    Band band = new Band(20, 0.47 * signal.rate());
    double gain = Math.sqrt(signal.rate() / 2 / (band.high() - band.low()));
    SosFilter bandPass = new SosFilter(Butterworth.bandPass(band, signal.rate()), 1);
    double[] muscle = new double[signal.samples()];
    double[] value = new double[1];
    for (int t = 0; t < muscle.length; t++) {
      double seconds = t / signal.rate();
      boolean clenched =
          seconds > SignalFault.PERIOD_SECONDS && seconds % SignalFault.PERIOD_SECONDS < 1;
      value[0] = clenched ? random.nextGaussian() : 0;
      bandPass.apply(value);
      muscle[t] = gain * value[0];
    }
    return muscle;
  }

  private static void add(EditableSignal signal, int channel, double size, double[] muscle) {
    signal.editInPlace(
        channel, (t, value) -> value + size * muscle[(int) Math.round(t * signal.rate())]);
  }

  private static Position position(String label) {
    return ElectrodePositions.position(label).orElseThrow();
  }
}
