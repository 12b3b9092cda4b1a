package org.rolandic.core.decoder;

import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.signal.Band;

/**
 * Band-passed mixtures of the channels. The two filters commute, so it mixes first: fewer signals.
 */
final class FilteredSources {
  private final double[][] filters;
  private final SosFilter bandPass;
  private final double[] signals;

  FilteredSources(double[][] filters, Band band, double rate) {
    this.filters = filters;
    bandPass = new SosFilter(Butterworth.bandPass(band, rate), filters.length);
    signals = new double[filters.length];
  }

  /** The signals for the next sample, [filters], in an array that the caller may change. */
  double[] next(double[] sample) {
    Vectors.apply(filters, sample, signals);
    bandPass.apply(signals);
    return signals;
  }

  void restart() {
    bandPass.restart();
  }
}
