package org.rolandic.core.decoder;

import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.DelayedPower;
import org.rolandic.core.model.RunningSourcePower;
import org.rolandic.core.model.RunningTangentSpace;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.model.TimeCourse;

/** Runs one {@link Stage}: working samples in, features out. */
interface FeatureExtractor {
  /** For working samples at {@code rate} Hz, and a window of so many of them. */
  static FeatureExtractor of(Stage stage, double rate, int window) {
    if (stage instanceof BandPower power) {
      return new BandPowerExtractor(power, rate, window);
    }
    if (stage instanceof DelayedPower power) {
      return new DelayedPowerExtractor(power, rate, window);
    }
    if (stage instanceof TangentSpace space) {
      return new TangentSpaceExtractor(space, rate, window);
    }
    if (stage instanceof Beamformer beamformer) {
      return new BeamformerExtractor(beamformer, rate, window);
    }
    if (stage instanceof RunningSourcePower power) {
      return new RunningSourcePowerExtractor(power, rate, window);
    }
    if (stage instanceof RunningTangentSpace space) {
      return new RunningTangentSpaceExtractor(space, rate, window);
    }
    return new TimeCourseExtractor((TimeCourse) stage, rate);
  }

  /**
   * Takes one working sample, [channels], which it must not change.
   *
   * @param trusted whether the window that ends with it is whole and clean
   */
  void accept(double[] sample, boolean trusted);

  /** Writes the stage's features from {@code offset} on, and returns the offset after them. */
  int features(double[] features, int offset);

  /** Its signals' log-powers, in one array that {@link #features} keeps up to date; or none. */
  default double[] levels() {
    return new double[0];
  }

  /**
   * From now on each sample moves the window's means by this share of the way, as if that had begun
   * one window ago from the flat window's means; 0 returns to that window.
   */
  default void weighNewest(double share) {}

  /** The next sample does not follow on from the last. */
  void restart();

  /** A cue came at that working sample, which may lie before or after the newest one. */
  default void cue(long sample) {}

  /** Whether it has features to give. */
  default boolean ready() {
    return true;
  }

  /** Forgets what it has learnt from the signal. */
  default void forget() {}
}
