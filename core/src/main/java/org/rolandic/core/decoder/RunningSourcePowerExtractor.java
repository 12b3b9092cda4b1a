package org.rolandic.core.decoder;

import java.util.Arrays;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SlidingPower;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.geometry.MinimumVarianceBeams;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.RunningSourcePower;

/** Runs {@link RunningSourcePower}. */
final class RunningSourcePowerExtractor implements FeatureExtractor {
  private final double[][] basis;
  private final MinimumVarianceBeams beams;
  private final BandState[] bands;
  private final double[] signals;
  private final double[] filtered;
  private final double[] outputs;
  private final double[][] broadband;
  private final double[] levels;
  private final int window;
  private int samplesSinceFirstFit = -1;

  /**
   * One band's share of the work.
   *
   * @param filters [sources][signals], scaled so that each output's running variance is 1
   */
  private record BandState(
      SosFilter bandPass, RunningCovariance running, double[][] filters, SlidingPower power) {}

  RunningSourcePowerExtractor(RunningSourcePower stage, double rate, int window) {
    this.window = window;
    basis = stage.basis();
    int size = basis.length;
    int sources = stage.patterns().length;
    beams = new MinimumVarianceBeams(stage.patterns(), stage.commonMode());
    bands =
        stage.bands().stream()
            .map(
                band ->
                    new BandState(
                        new SosFilter(Butterworth.bandPass(band, rate), size),
                        new RunningCovariance(size, rate),
                        new double[sources][size],
                        new SlidingPower(sources, window)))
            .toArray(BandState[]::new);
    signals = new double[size];
    filtered = new double[size];
    outputs = new double[sources];
    broadband = new double[size][size];
    levels = new double[stage.features()];
  }

  @Override
  public void accept(double[] sample, boolean trusted) {
    Vectors.apply(basis, sample, signals);
    boolean updated = false;
    for (BandState band : bands) {
      System.arraycopy(signals, 0, filtered, 0, signals.length);
      band.bandPass.apply(filtered);
      Vectors.apply(band.filters, filtered, outputs);
      band.power.add(outputs);
      updated = trusted && band.running.add(filtered);
    }
    if (samplesSinceFirstFit >= 0 || updated) {
      samplesSinceFirstFit = Math.min(window, samplesSinceFirstFit + 1);
    }
    if (updated) {
      fitFilters();
    }
  }

  @Override
  public boolean ready() {
    return samplesSinceFirstFit == window;
  }

  @Override
  public int features(double[] features, int offset) {
    int f = 0;
    for (BandState band : bands) {
      for (int s = 0; s < outputs.length; s++, f++) {
        features[offset + f] = Math.log(band.power.power(s));
        levels[f] = features[offset + f] + band.running.logPower();
      }
    }
    return offset + f;
  }

  @Override
  public void weighNewest(double share) {
    for (BandState band : bands) {
      band.power.weighNewest(share);
    }
  }

  @Override
  public double[] levels() {
    return levels;
  }

  @Override
  public void restart() {
    for (BandState band : bands) {
      band.bandPass.restart();
    }
  }

  @Override
  public void forget() {
    for (BandState band : bands) {
      band.running.forget();
    }
  }

  /** All bands share the beams: fitted to mu alone, they would cancel much of the rhythm itself. */
  private void fitFilters() {
    for (int i = 0; i < broadband.length; i++) {
      Arrays.fill(broadband[i], 0);
      for (BandState band : bands) {
        Vectors.add(broadband[i], 1, band.running.covariance()[i], 0, i + 1);
      }
    }
    double[][] filters = beams.fit(broadband);
    for (BandState band : bands) {
      for (int s = 0; s < filters.length; s++) {
        double variance = Vectors.quadraticForm(band.running.covariance(), filters[s]);
        Arrays.fill(band.filters[s], 0);
        Vectors.add(
            band.filters[s],
            variance > 0 ? 1 / Math.sqrt(variance) : 0,
            filters[s],
            0,
            signals.length);
      }
    }
  }
}
