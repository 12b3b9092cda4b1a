package org.rolandic.core.decoder;

import org.rolandic.core.geometry.Vectors;

/**
 * The covariance of some signals over the last minutes, from trusted samples only. It averages
 * short blocks with their power divided out, and their log-powers apart, so that no burst dominates
 * it.
 */
final class RunningCovariance {
  private static final double BLOCK_SECONDS = 0.5;

  /** Slow beside the bias adaptation, so that a sustained intent is not whitened away. */
  private static final double TIME_CONSTANT_SECONDS = 300;

  private static final int MIN_BLOCKS = 2;

  private final int blockSamples;
  private final double[][] block;
  private final double[][] shape;
  private final double[][] covariance;
  private int samples;
  private int blocks;
  private double logPower;

  RunningCovariance(int signals, double rate) {
    blockSamples = (int) Math.ceil(BLOCK_SECONDS * rate);
    block = new double[signals][signals];
    shape = new double[signals][signals];
    covariance = new double[signals][signals];
  }

  /** Takes one sample, [signals]; true when that gives a new {@link #covariance}. */
  boolean add(double[] signals) {
    for (int i = 0; i < signals.length; i++) {
      Vectors.add(block[i], signals[i], signals, 0, i + 1);
    }
    if (++samples < blockSamples) {
      return false;
    }
    samples = 0;
    blocks = Math.min(blocks + 1, (int) (TIME_CONSTANT_SECONDS / BLOCK_SECONDS));
    double energy = Math.max(Vectors.trace(block), Double.MIN_NORMAL);
    logPower += (Math.log(energy / blockSamples) - logPower) / blocks;
    double power = Math.exp(logPower);
    for (int i = 0; i < block.length; i++) {
      for (int j = 0; j <= i; j++) {
        shape[i][j] += (block[i][j] / energy - shape[i][j]) / blocks;
        covariance[i][j] = power * shape[i][j];
        covariance[j][i] = covariance[i][j];
        block[i][j] = 0;
      }
    }
    return blocks >= MIN_BLOCKS;
  }

  /** [signals][signals]; the caller must not change it. */
  double[][] covariance() {
    return covariance;
  }

  /** The running mean of the logarithm of the signals' summed power. */
  double logPower() {
    return logPower;
  }

  /** Lets the coming blocks outweigh all that came before. */
  void forget() {
    blocks = Math.min(blocks, MIN_BLOCKS);
  }
}
