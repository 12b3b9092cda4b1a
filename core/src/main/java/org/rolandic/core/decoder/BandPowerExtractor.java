package org.rolandic.core.decoder;

import org.rolandic.core.filter.FirFilter;
import org.rolandic.core.model.BandPower;

/** Runs {@link BandPower}. */
final class BandPowerExtractor extends PowerExtractor {
  private final FilteredSources sources;
  private final FirFilter spectral;

  BandPowerExtractor(BandPower stage, double rate, int window) {
    super(stage.features(), window);
    sources = new FilteredSources(stage.filters(), stage.band(), rate);
    spectral = new FirFilter(stage.taps());
  }

  @Override
  double[] outputs(double[] sample, boolean trusted) {
    double[] signals = sources.next(sample);
    spectral.apply(signals);
    return signals;
  }

  @Override
  public void restart() {
    sources.restart();
    spectral.restart();
  }
}
