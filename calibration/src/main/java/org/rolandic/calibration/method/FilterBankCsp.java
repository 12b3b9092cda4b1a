package org.rolandic.calibration.method;

import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.signal.Band;

/** CSP in each of several bands, with one classifier over all their filters. */
final class FilterBankCsp implements Trainer {
  /** A narrower band leaves a one-second window too few cycles to measure. */
  private static final double WIDTH_HZ = 6;

  private static final int MOST_BANDS = 8;

  private final List<Band> bands;
  private final int filters;

  FilterBankCsp(Setting setting) {
    double low = setting.band().low();
    double span = setting.band().high() - low;
    int count = (int) Math.max(1, Math.min(MOST_BANDS, Math.round(span / WIDTH_HZ)));
    bands =
        IntStream.range(0, count)
            .mapToObj(i -> new Band(low + span * i / count, low + span * (i + 1) / count))
            .toList();
    filters = setting.parameters().filters(2);
  }

  @Override
  public Fit fit(Trials trials) {
    return Fit.withLda(
        "fbcsp", bands.stream().map(band -> Csp.stage(trials, band, filters)).toList(), trials);
  }
}
