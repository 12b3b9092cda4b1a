package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.geometry.TangentMap;
import org.rolandic.core.geometry.Vectors;

/**
 * The covariance of whitened signals over the window, as a point in the tangent space at the
 * identity. Only the lower triangles of its sums are kept.
 */
final class SlidingTangentVector {
  private final double[] floor;
  private final TangentMap map;
  private final double[][] history;
  private final double[][] covariance;
  private final double[][] sinceWrap;
  private final double[][] beforeWrap;
  private final double[] levels;
  private final double[][] weighted;
  private double gain;
  private int oldest;

  /** The floor, [signals], is added to the variances. */
  SlidingTangentVector(double[] floor, int window) {
    int size = floor.length;
    this.floor = floor;
    map = new TangentMap(size);
    levels = new double[size];
    history = new double[window][size];
    covariance = new double[size][size];
    sinceWrap = new double[size][size];
    beforeWrap = new double[size][size];
    weighted = new double[size][size];
  }

  /** Takes one sample, [signals]. */
  void add(double[] entering) {
    double[] leaving = history[oldest];
    for (int i = 0; i < entering.length; i++) {
      Vectors.add(sinceWrap[i], entering[i], entering, 0, i + 1);
      Vectors.add(beforeWrap[i], -leaving[i], leaving, 0, i + 1);
    }
    if (gain > 0) {
      weigh(entering);
    }
    System.arraycopy(entering, 0, leaving, 0, entering.length);
    if (++oldest == history.length) {
      // What subtraction has left in the older sum is rounding, and goes no further.
      oldest = 0;
      for (int i = 0; i < entering.length; i++) {
        System.arraycopy(sinceWrap[i], 0, beforeWrap[i], 0, i + 1);
        Arrays.fill(sinceWrap[i], 0);
      }
    }
  }

  /** As {@link FeatureExtractor#weighNewest}. */
  void weighNewest(double share) {
    gain = share;
    for (int i = 0; i < floor.length; i++) {
      for (int j = 0; j <= i; j++) {
        weighted[i][j] = flatMean(i, j);
      }
    }
    for (int t = 0; gain > 0 && t < history.length; t++) {
      weigh(history[(oldest + t) % history.length]);
    }
  }

  /** Writes the coordinates from {@code offset} on, and returns the offset after them. */
  int write(double[] features, int offset) {
    for (int i = 0; i < floor.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = gain > 0 ? weighted[i][j] : flatMean(i, j);
        covariance[j][i] = covariance[i][j];
      }
      covariance[i][i] += floor[i];
      levels[i] = Math.log(Math.max(covariance[i][i], Double.MIN_NORMAL));
    }
    map.map(covariance, features, offset);
    return offset + TangentMap.dimensions(floor.length);
  }

  /** The signals' log-powers, in one array that {@link #write} keeps up to date. */
  double[] levels() {
    return levels;
  }

  private void weigh(double[] sample) {
    for (int i = 0; i < sample.length; i++) {
      for (int j = 0; j <= i; j++) {
        weighted[i][j] += gain * (sample[i] * sample[j] - weighted[i][j]);
      }
    }
  }

  private double flatMean(int i, int j) {
    return (sinceWrap[i][j] + beforeWrap[i][j]) / history.length;
  }
}
