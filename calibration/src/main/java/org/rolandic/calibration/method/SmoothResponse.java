package org.rolandic.calibration.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Classifiers;
import org.rolandic.calibration.spectrum.LowPassedEpochs;
import org.rolandic.calibration.trial.Epoch;
import org.rolandic.calibration.trial.Interruption;
import org.rolandic.calibration.trial.Timing;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.Text;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TimeCourse;
import org.rolandic.core.signal.Band;

/**
 * Filters that part the classes' mean time courses while single trials stay smooth (Model and
 * Zibulevsky, "Learning subject-specific spatial and temporal filters", equations 7 to 11 and A.1).
 * Each pair of classes gets its own; the nearest mean decides.
 */
final class SmoothResponse implements Trainer {
  /** Lengths of the learnt FIR, in seconds; 0 for none. */
  private static final List<Double> FIR_LENGTHS = List.of(0.0, 0.1, 0.2, 0.4);

  private static final int REWEIGHTINGS = 5;

  /** The c of equation A.1, as a share of the mean absolute step. */
  private static final double SOFTNESS = 0.1;

  /** The α of the paper's second footnote: behind the low-pass, some taps would be left unbound. */
  private static final double RIDGE = 1e-4;

  private final Band band;
  private final boolean totalVariation;
  private final double firSeconds;

  private record Pair(int first, int second) {
    List<Epoch> epochs(Trials trials) {
      return trials.epochs().stream()
          .filter(e -> e.label() == first || e.label() == second)
          .toList();
    }
  }

  private SmoothResponse(Band band, boolean totalVariation, double firSeconds) {
    this.band = band;
    this.totalVariation = totalVariation;
    this.firSeconds = firSeconds;
  }

  static Trainer byEigenvalue(Setting setting) {
    return trainer(setting, false);
  }

  static Trainer byTotalVariation(Setting setting) {
    return trainer(setting, true);
  }

  private static Trainer trainer(Setting setting, boolean totalVariation) {
    return ParameterSearch.among(
        setting.parameters().candidates("fir", 0, 0.5, FIR_LENGTHS),
        seconds -> new SmoothResponse(setting.band(), totalVariation, seconds),
        seconds -> seconds > 0 ? "an FIR of " + Text.number(seconds) + " s" : "no FIR");
  }

  @Override
  public Fit fit(Trials trials) {
    List<Stage> stages = new ArrayList<>();
    for (int second = 1; second < trials.classes(); second++) {
      for (int first = 0; first < second; first++) {
        stages.add(stage(trials, new Pair(first, second)));
      }
    }
    return UnweightedMember.of(
            totalVariation ? "tv" : "evd", stages, trials, 1, Classifiers::nearestMean)
        .alone();
  }

  private Stage stage(Trials trials, Pair pair) {
    Timing timing = trials.timing();
    LowPassedEpochs slow = new LowPassedEpochs(trials, band);
    List<Epoch> epochs = pair.epochs(trials);
    double[] filter =
        trials.once(
            List.of(pair, band, totalVariation),
            () -> solve(epochs, slow::interval, pair, totalVariation));
    int length = (int) Math.round(firSeconds * timing.rate());
    double[] taps =
        length < 2
            ? new double[] {1}
            : solve(epochs, epoch -> slow.delayed(epoch, filter, length), pair, false);
    return new TimeCourse(filter, slow.followedBy(taps), timing.start(), timing.length());
  }

  /**
   * Equations 8 and 11: max ‖X w‖² subject to ‖Y w‖² = 1, over the columns of the signals. Equation
   * A.3 is the same with each row of Y weighted by ψ′(y)/y, which lowers the total variation with
   * every round.
   */
  private static double[] solve(
      List<Epoch> epochs, Function<Epoch, double[][]> signal, Pair pair, boolean totalVariation) {
    double[][] difference = meanDifference(epochs, signal, pair);
    double[][] separation = Algebra.crossProduct(difference, difference);
    double[] filter = best(separation, roughness(epochs, signal, step -> 1));
    for (int round = 0; totalVariation && round < REWEIGHTINGS; round++) {
      double[] last = filter;
      double soft =
          SOFTNESS
              * epochs.stream()
                  .flatMap(epoch -> Arrays.stream(steps(signal.apply(epoch))))
                  .mapToDouble(step -> Math.abs(Matrices.dot(step, last)))
                  .average()
                  .orElseThrow();
      filter =
          best(
              separation,
              roughness(epochs, signal, step -> 1 / (soft + Math.abs(Matrices.dot(step, last)))));
    }
    return filter;
  }

  private static double[] best(double[][] separation, double[][] roughness) {
    double ridge =
        RIDGE
            * Matrices.median(
                IntStream.range(0, roughness.length).mapToDouble(i -> roughness[i][i]));
    return Algebra.eigen(separation, Matrices.withRidge(roughness, ridge)).vectors()[0];
  }

  /** X, without its offset: an electrode's own potential would drown any response. */
  private static double[][] meanDifference(
      List<Epoch> epochs, Function<Epoch, double[][]> signal, Pair pair) {
    long firsts = epochs.stream().filter(epoch -> epoch.label() == pair.first).count();
    double[][] difference = Matrices.scaled(signal.apply(epochs.get(0)), 0);
    for (Epoch epoch : epochs) {
      double weight = epoch.label() == pair.first ? 1.0 / firsts : -1.0 / (epochs.size() - firsts);
      Matrices.add(difference, weight, signal.apply(epoch));
    }
    double[] offset = Matrices.meanRow(difference);
    return Arrays.stream(difference)
        .map(row -> Matrices.minus(row, offset))
        .toArray(double[][]::new);
  }

  /** YᵀY for each trial, with a weight on each row. */
  private static double[][] roughness(
      List<Epoch> epochs, Function<Epoch, double[][]> signal, ToDoubleFunction<double[]> weight) {
    int size = signal.apply(epochs.get(0))[0].length;
    double[][] sum = new double[size][size];
    for (Epoch epoch : epochs) {
      Interruption.check();
      double[][] steps = steps(signal.apply(epoch));
      Arrays.setAll(
          steps, t -> Matrices.scaled(steps[t], Math.sqrt(weight.applyAsDouble(steps[t]))));
      Matrices.add(sum, 1.0 / epochs.size(), Algebra.crossProduct(steps, steps));
    }
    return sum;
  }

  private static double[][] steps(double[][] signal) {
    return IntStream.range(1, signal.length)
        .mapToObj(t -> Matrices.minus(signal[t], signal[t - 1]))
        .toArray(double[][]::new);
  }
}
