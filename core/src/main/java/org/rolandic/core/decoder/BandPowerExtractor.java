package org.rolandic.core.decoder;

import org.jspecify.annotations.Nullable;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.FirFilter;
import org.rolandic.core.filter.SlidingPower;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Model;

/** Runs {@link BandPower}. Spatial and temporal filters commute, so it filters the few outputs. */
final class BandPowerExtractor implements Extractor {
  private final double[][] filters;
  private final SosFilter bandPass;
  private final @Nullable FirFilter spectral;
  private final SlidingPower power;
  private final double[] sources;

  BandPowerExtractor(BandPower stage, Model model) {
    filters = stage.filters();
    bandPass =
        new SosFilter(Butterworth.bandPass(stage.band(), model.workingRate()), filters.length);
    spectral = stage.taps().length == 0 ? null : new FirFilter(stage.taps());
    power = new SlidingPower(filters.length, model.windowSamples());
    sources = new double[filters.length];
  }

  @Override
  public void accept(double[] sample) {
    for (int f = 0; f < filters.length; f++) {
      sources[f] = dot(filters[f], sample);
    }
    bandPass.apply(sources);
    if (spectral != null) {
      spectral.apply(sources);
    }
    power.add(sources);
  }

  @Override
  public int features(double[] features, int offset) {
    for (int f = 0; f < filters.length; f++) {
      features[offset + f] = Math.log(power.power(f));
    }
    return offset + filters.length;
  }

  @Override
  public void restart() {
    bandPass.restart();
    if (spectral != null) {
      spectral.restart();
    }
  }

  /** The JIT may not reorder a sum, so four separate ones keep the processor's adders busy. */
  private static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
