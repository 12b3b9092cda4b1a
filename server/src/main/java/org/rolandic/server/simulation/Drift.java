package org.rolandic.server.simulation;

import java.util.SplittableRandom;

/** Gaussian noise of unit variance that forgets with a time constant, the same at every rate. */
final class Drift {
  private final SplittableRandom random;
  private final double memory;
  private final double kick;
  private double value;

  Drift(SplittableRandom random, double rate, double seconds) {
    this.random = random;
    memory = Math.exp(-1 / (seconds * rate));
    kick = Math.sqrt(1 - memory * memory);
    value = random.nextGaussian();
  }

  double next() {
    value = memory * value + kick * random.nextGaussian();
    return value;
  }
}
