package org.rolandic.core.decoder;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.geometry.SymmetricWhitening;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.RunningTangentSpace;

/** Runs {@link RunningTangentSpace}. */
final class RunningTangentSpaceExtractor implements FeatureExtractor {
  private final FilteredSources sources;
  private final RunningCovariance running;
  private final SymmetricWhitening whitening;
  private final SlidingTangentVector vector;
  private final double[] whitened;
  private final double[] levels;
  private final int window;
  private double @Nullable [][] filters;
  private int samplesWhitened;

  RunningTangentSpaceExtractor(RunningTangentSpace stage, double rate, int window) {
    this.window = window;
    int size = stage.basis().length;
    sources = new FilteredSources(stage.basis(), stage.band(), rate);
    running = new RunningCovariance(size, rate);
    whitening = new SymmetricWhitening(size);
    double[] floor = new double[size];
    Arrays.fill(floor, stage.floor());
    vector = new SlidingTangentVector(floor, window);
    whitened = new double[size];
    levels = new double[size];
  }

  @Override
  public void accept(double[] sample, boolean trusted) {
    double[] signals = sources.next(sample);
    if (filters != null) {
      Vectors.apply(filters, signals, whitened);
      vector.add(whitened);
      samplesWhitened = Math.min(window, samplesWhitened + 1);
    }
    if (trusted && running.add(signals)) {
      filters = whitening.fit(running.covariance());
    }
  }

  @Override
  public boolean ready() {
    return samplesWhitened == window;
  }

  @Override
  public int features(double[] features, int offset) {
    int end = vector.write(features, offset);
    for (int i = 0; i < levels.length; i++) {
      levels[i] = vector.levels()[i] + running.logPower();
    }
    return end;
  }

  @Override
  public void weighNewest(double share) {
    vector.weighNewest(share);
  }

  @Override
  public double[] levels() {
    return levels;
  }

  @Override
  public void restart() {
    sources.restart();
  }

  @Override
  public void forget() {
    running.forget();
  }
}
