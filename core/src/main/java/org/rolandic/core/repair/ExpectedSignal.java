package org.rolandic.core.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.model.Electrode;

/**
 * What clean signal looks like: each electrode's amplitude, and the electrodes' covariance. It is
 * the calibration's, and what the model does not hold is learnt from clean samples. A learnt
 * covariance starts from the electrodes' distances, and is inverted one pivot a sample.
 */
final class ExpectedSignal {
  /** The amplitude to which the median electrode of an uncalibrated model is scaled. */
  static final double NOMINAL_AMPLITUDE = 10;

  private static final double NOMINAL_LIMIT_RATIO = 8;

  /** An uncalibrated electrode is expected within this ratio of the nominal amplitude. */
  private static final double NOMINAL_SPREAD = 4;

  /** The distances count for so much signal. */
  private static final double PRIOR_SECONDS = 1;

  private static final double TOLERANCE_WITHOUT_PEAKS = 2;
  private static final double FORMAT_1_TOLERANCE = 4;

  /** So far from the calibration, a lasting misfit is no noisier day: it is no EEG at all. */
  private static final double HIGHEST_BASELINE = 6;

  private static final double SETTLED_SECONDS = 3;
  private static final double MEMORY_SECONDS = 120;

  /** So much signal tells how an electrode of unknown position follows the others. */
  private static final double ENOUGH_SECONDS = 5;

  /** So much signal gives a covariance that is worth storing in a model. */
  private static final double STORED_SECONDS = 30;

  /** The monitored band is narrow, so more samples than this a second add little. */
  private static final double LEARNING_HZ = 60;

  private final List<Electrode> electrodes;
  private final CapLayout layout;
  private final boolean hasAmplitudes;
  private final boolean hasCovariance;
  private final boolean hasPeaks;
  private final double[] typical;
  private final double[][] covariance;
  private final boolean[] observed;
  private final double rate;
  private final int stride;
  private ElectrodeRegression regression;
  private ElectrodeRegression spare;
  private boolean inverting;
  private long cleanSamples;
  private double nextInversionSeconds = PRIOR_SECONDS;

  ExpectedSignal(List<Electrode> electrodes, CapLayout layout, double rate) {
    this.electrodes = electrodes;
    this.layout = layout;
    this.rate = rate;
    int n = electrodes.size();
    hasAmplitudes = electrodes.stream().allMatch(e -> e.typical() > 0);
    typical =
        electrodes.stream()
            .mapToDouble(e -> hasAmplitudes ? e.typical() : NOMINAL_AMPLITUDE)
            .toArray();
    covariance = new double[n][n];
    observed = new boolean[n];
    stride = (int) Math.max(1, rate / LEARNING_HZ);
    regression = new ElectrodeRegression(n);
    hasCovariance = hasAmplitudes && loadStoredCovariance();
    hasPeaks = hasCovariance && electrodes.stream().allMatch(e -> e.peakMisfit() > 0);
    spare = hasCovariance ? regression : new ElectrodeRegression(n);
    if (!hasCovariance) {
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          covariance[i][j] = typical[i] * typical[j] * layout.correlation(i, j);
        }
      }
      invertNow();
    }
  }

  boolean hasAmplitudes() {
    return hasAmplitudes;
  }

  /** Whether the covariance is the calibration's, and so tells of its reference. */
  boolean hasCovariance() {
    return hasCovariance;
  }

  /**
   * How many times as large a misfit must be to count. Where no calibration has shown how restless
   * the person is, the guards err towards letting the signal through.
   */
  double tolerance() {
    return hasPeaks ? 1 : isFormat1() ? FORMAT_1_TOLERANCE : TOLERANCE_WITHOUT_PEAKS;
  }

  /** Such a model is to decide on ordinary signal, muscles included, as it always has. */
  boolean isFormat1() {
    return hasAmplitudes && !hasCovariance;
  }

  double peakMisfit(int electrode) {
    return hasPeaks ? electrodes.get(electrode).peakMisfit() : 0;
  }

  double typical(int electrode) {
    return typical[electrode];
  }

  double limit(int electrode) {
    return hasAmplitudes
        ? electrodes.get(electrode).limit()
        : NOMINAL_LIMIT_RATIO * Math.max(NOMINAL_AMPLITUDE, typical[electrode]);
  }

  double covariance(int first, int second) {
    return covariance[Math.max(first, second)][Math.min(first, second)];
  }

  ElectrodeRegression regression() {
    return regression;
  }

  /** False while a learnt covariance still rests too much on distances to judge by. */
  boolean isSettled() {
    return hasCovariance || cleanSamples >= SETTLED_SECONDS * rate;
  }

  /** A lasting misfit, brought into the range that is accepted as the day's normal. */
  double baselineFor(double misfit) {
    return Math.max(1, hasCovariance ? Math.min(HIGHEST_BASELINE, misfit) : misfit);
  }

  boolean canEstimate(int electrode) {
    return hasCovariance || layout.isPlaced(electrode) || observed[electrode];
  }

  /**
   * Learns from a clean sample, unless the model holds it all.
   *
   * @param sample band-passed, with estimates in place of the electrodes that are not in use
   * @return whether {@link #regression} has been replaced by a newer one
   */
  boolean learn(double[] sample, boolean[] inUse) {
    if (hasCovariance) {
      return false;
    }
    double seconds = ++cleanSamples / rate;
    if (cleanSamples % stride == 0) {
      accumulate(sample, stride / rate / Math.min(MEMORY_SECONDS, PRIOR_SECONDS + seconds));
    }
    if (!inverting && seconds >= nextInversionSeconds) {
      spare.load(covariance);
      inverting = true;
      nextInversionSeconds = seconds + Math.min(10, Math.max(1, seconds / 4));
      return false;
    }
    if (!inverting || spare.stepTowards(inUse)) {
      return false;
    }
    ElectrodeRegression old = regression;
    regression = spare;
    spare = old;
    inverting = false;
    for (int c = 0; c < typical.length; c++) {
      observed[c] |= inUse[c] && seconds >= ENOUGH_SECONDS;
      if (!hasAmplitudes) {
        double amplitude =
            Math.min(Math.sqrt(covariance[c][c]), NOMINAL_AMPLITUDE * NOMINAL_SPREAD);
        typical[c] = Math.max(amplitude, NOMINAL_AMPLITUDE / NOMINAL_SPREAD);
      }
    }
    return true;
  }

  /**
   * The model's electrodes, with what has been learnt of them once that is enough.
   *
   * @param scale turns the amplitudes that it has seen into those to be stored
   */
  List<Electrode> electrodes(double scale) {
    if (hasCovariance || cleanSamples < STORED_SECONDS * rate) {
      return electrodes;
    }
    return IntStream.range(0, typical.length)
        .mapToObj(
            c ->
                new Electrode(
                    electrodes.get(c).label(),
                    electrodes.get(c).sourceLabel(),
                    electrodes.get(c).sourceIndex(),
                    scale * typical[c],
                    scale * limit(c),
                    IntStream.range(0, typical.length)
                        .mapToObj(j -> scale * scale * covariance(c, j))
                        .toList()))
        .toList();
  }

  private void accumulate(double[] sample, double weight) {
    for (int i = 0; i < typical.length; i++) {
      double[] row = covariance[i];
      double own = weight * sample[i];
      for (int j = 0; j <= i; j++) {
        row[j] += own * sample[j] - weight * row[j];
      }
      // An estimate lacks the part that the other electrodes cannot explain.
      row[i] += regression.uses(i) ? 0 : weight * regression.residualVariance(i);
    }
  }

  /** False if there is none, or if it is not positive definite, as in a file that was edited. */
  private boolean loadStoredCovariance() {
    int n = typical.length;
    if (electrodes.stream().anyMatch(e -> e.covariance().size() != n)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      Arrays.setAll(covariance[i], electrodes.get(i).covariance()::get);
    }
    invertNow();
    return IntStream.rangeClosed(0, n).allMatch(k -> regression.residualVariance(k) > 0);
  }

  private void invertNow() {
    boolean[] all = new boolean[typical.length + 1];
    Arrays.fill(all, true);
    regression.load(covariance);
    for (boolean more = true; more; ) {
      more = regression.stepTowards(all);
    }
  }
}
