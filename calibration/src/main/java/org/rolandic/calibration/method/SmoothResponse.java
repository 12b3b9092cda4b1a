package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Classifiers;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.spectrum.CosineSmoother;
import org.rolandic.calibration.trial.Epoch;
import org.rolandic.calibration.trial.Timing;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TimeCourse;

/**
 * Filters that part the classes' mean time courses (Model and Zibulevsky, "Learning
 * subject-specific spatial and temporal filters"). Each pair of classes gets a {@link
 * ResponseFilter} over the channels, and may get one over delays; the nearest mean decides.
 *
 * <p>The paper measures noise by the steps between samples, which are mostly fast activity, while
 * slow activity causes the errors. The regularised form smooths each interval, and measures the
 * background activity that is left.
 */
final class SmoothResponse implements Trainer {
  /** Lengths of the learnt FIR; 0 for none. */
  private static final List<Double> FIR_SECONDS = List.of(0.0, 0.1, 0.2, 0.4);

  /** The smoother's cut-offs, as shares of the band's upper edge, the most preferred first. */
  private static final List<Double> CUTOFF_SHARES = List.of(0.5, 0.25, 1.0);

  private final boolean totalVariation;
  private final Temporal temporal;

  /**
   * The filters over time.
   *
   * @param cutoffHz the smoother's; null in the paper's form, which has none
   */
  private record Temporal(@Nullable Double cutoffHz, double firSeconds) {
    String describe() {
      String fir = firSeconds > 0 ? "an FIR of " + Text.number(firSeconds) + " s" : "no FIR";
      return cutoffHz == null ? fir : "smoothing to " + Text.number(cutoffHz) + " Hz and " + fir;
    }
  }

  private record Pair(int first, int second) {}

  private SmoothResponse(boolean totalVariation, Temporal temporal) {
    this.totalVariation = totalVariation;
    this.temporal = temporal;
  }

  static Trainer byEigenvalue(Setting setting) {
    return trainer(setting, false);
  }

  static Trainer byTotalVariation(Setting setting) {
    return trainer(setting, true);
  }

  private static Trainer trainer(Setting setting, boolean totalVariation) {
    boolean paper = setting.parameters().paperForm();
    List<Temporal> candidates = new ArrayList<>();
    for (double fir :
        setting
            .parameters()
            .candidates("fir", 0, 0.5, FIR_SECONDS, paper ? FIR_SECONDS : List.of(0.0))) {
      if (paper) {
        candidates.add(new Temporal(null, fir));
      } else {
        CUTOFF_SHARES.forEach(
            share -> candidates.add(new Temporal(share * setting.band().high(), fir)));
      }
    }
    return ParameterSearch.among(
        candidates, temporal -> new SmoothResponse(totalVariation, temporal), Temporal::describe);
  }

  @Override
  public Fit fit(Trials trials) {
    Double cutoff = temporal.cutoffHz;
    CosineSmoother smoother = cutoff == null ? null : new CosineSmoother(trials.timing(), cutoff);
    List<Stage> stages = new ArrayList<>();
    for (int second = 1; second < trials.classes(); second++) {
      for (int first = 0; first < second; first++) {
        stages.add(stage(trials, new Pair(first, second), smoother));
      }
    }
    return UnweightedMember.of(
            totalVariation ? "tv" : "evd",
            stages,
            trials,
            1,
            courses -> nearestMean(courses, trials.timing().length(), smoother))
        .alone();
  }

  private Stage stage(Trials trials, Pair pair, @Nullable CosineSmoother smoother) {
    Timing timing = trials.timing();
    Object smoothing = new Temporal(temporal.cutoffHz, 0);
    double[] filter =
        trials.once(
            List.of(pair, smoothing, totalVariation),
            () -> {
              ResponseFilter spatial =
                  problem(
                      trials,
                      pair,
                      epoch ->
                          trials.once(
                              smoothing, epoch, () -> smoothed(interval(epoch, timing), smoother)));
              return totalVariation ? spatial.byTotalVariation() : spatial.byEigenvalue();
            });
    int length = (int) Math.round(temporal.firSeconds * timing.rate());
    double[] taps =
        length < 2
            ? new double[] {1}
            : problem(
                    trials,
                    pair,
                    epoch -> smoothed(delayed(epoch, timing, filter, length), smoother))
                .byEigenvalue();
    return new TimeCourse(filter, taps, timing.start(), timing.length());
  }

  private ResponseFilter problem(Trials trials, Pair pair, Function<Epoch, double[][]> signal) {
    List<double[][]> first =
        trials.epochs().stream().filter(e -> e.label() == pair.first).map(signal).toList();
    List<double[][]> second =
        trials.epochs().stream().filter(e -> e.label() == pair.second).map(signal).toList();
    return temporal.cutoffHz == null
        ? ResponseFilter.againstSteps(first, second)
        : ResponseFilter.againstBackground(first, second);
  }

  /**
   * Smoothing is a projection, so weights that are fitted to smooth courses give the same scores on
   * the raw ones, and the decoder need not smooth.
   */
  private static LinearClassifier nearestMean(
      Windows courses, int length, @Nullable CosineSmoother smoother) {
    return Classifiers.nearestMean(
        smoother == null
            ? courses
            : courses.map(
                joined ->
                    IntStream.range(0, joined.length / length)
                        .mapToObj(
                            stage ->
                                Arrays.copyOfRange(joined, stage * length, (stage + 1) * length))
                        .flatMapToDouble(course -> Arrays.stream(smoother.smooth(course)))
                        .toArray()));
  }

  private static double[][] smoothed(double[][] signal, @Nullable CosineSmoother smoother) {
    return smoother == null ? signal : smoother.resampled(signal);
  }

  /** [samples][channels]. */
  private static double[][] interval(Epoch epoch, Timing timing) {
    return Arrays.copyOfRange(epoch.samples(), timing.lead(), epoch.samples().length);
  }

  /** The interval behind a spatial filter, and delayed copies of it: [samples][taps]. */
  private static double[][] delayed(Epoch epoch, Timing timing, double[] filter, int taps) {
    double[] course = Matrices.apply(epoch.samples(), filter);
    double[][] copies = new double[timing.length()][taps];
    for (int t = 0; t < copies.length; t++) {
      for (int delay = 0; delay < taps; delay++) {
        copies[t][delay] = course[Math.max(0, timing.lead() + t - delay)];
      }
    }
    return copies;
  }
}
