package org.rolandic.core.decoder;

import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.Stage;
import org.rolandic.core.signal.Marker;

/** A stage at work. */
interface Extractor {
  static Extractor of(Stage stage, Model model) {
    if (stage instanceof BandPower bandPower) {
      return new BandPowerExtractor(bandPower, model);
    }
    throw new IllegalArgumentException("No extractor runs " + stage.getClass());
  }

  /** Takes one working sample, [channels], which it must not change. */
  void accept(double[] sample);

  /** Writes the stage's features from {@code offset} on, and returns the offset after them. */
  int features(double[] features, int offset);

  /** The next sample does not follow on from the last. */
  void restart();

  /** An event happened at that source sample, which may lie before or after the newest one. */
  default void mark(Marker marker) {}
}
