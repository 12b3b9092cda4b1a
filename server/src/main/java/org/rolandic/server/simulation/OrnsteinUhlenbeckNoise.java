package org.rolandic.server.simulation;

import java.util.SplittableRandom;

/** Gaussian noise of unit variance whose autocorrelation is exp(−lag / τ) at every sample rate. */
final class OrnsteinUhlenbeckNoise {
  private final SplittableRandom random;
  private final double decay;
  private final double innovation;
  private double value;

  OrnsteinUhlenbeckNoise(SplittableRandom random, double rate, double timeConstantSeconds) {
    this.random = random;
    decay = Math.exp(-1 / (timeConstantSeconds * rate));
    innovation = Math.sqrt(1 - decay * decay);
    value = random.nextGaussian();
  }

  double next() {
    value = decay * value + innovation * random.nextGaussian();
    return value;
  }
}
