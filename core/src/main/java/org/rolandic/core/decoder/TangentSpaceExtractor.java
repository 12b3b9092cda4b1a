package org.rolandic.core.decoder;

import org.rolandic.core.model.TangentSpace;

/** Runs {@link TangentSpace}. */
final class TangentSpaceExtractor implements FeatureExtractor {
  private final FilteredSources sources;
  private final SlidingTangentVector vector;

  TangentSpaceExtractor(TangentSpace stage, double rate, int window) {
    sources = new FilteredSources(stage.filters(), stage.band(), rate);
    vector = new SlidingTangentVector(stage.floor(), window);
  }

  @Override
  public void accept(double[] sample, boolean trusted) {
    vector.add(sources.next(sample));
  }

  @Override
  public int features(double[] features, int offset) {
    return vector.write(features, offset);
  }

  @Override
  public void weighNewest(double share) {
    vector.weighNewest(share);
  }

  @Override
  public double[] levels() {
    return vector.levels();
  }

  @Override
  public void restart() {
    sources.restart();
  }
}
