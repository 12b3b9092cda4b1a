package org.rolandic.calibration.method;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.algebra.Moments;
import org.rolandic.calibration.classifier.HeldOut;
import org.rolandic.calibration.trial.Trials;

/** Chooses a parameter by cross-validation inside the trials that it is given. */
final class ParameterSearch<T> implements Trainer {
  /** A more preferred value is kept unless another beats it by this many standard errors. */
  private static final double REQUIRED_STANDARD_ERRORS = 1;

  private final List<T> candidates;
  private final Function<T, Trainer> trainers;
  private final Function<T, String> description;

  private ParameterSearch(
      List<T> candidates, Function<T, Trainer> trainers, Function<T, String> description) {
    this.candidates = candidates;
    this.trainers = trainers;
    this.description = description;
  }

  /**
   * A trainer that makes the choice anew for each set of trials.
   *
   * @param candidates the most preferred first
   * @param description a value as the note names it
   */
  static <T> Trainer among(
      List<T> candidates, Function<T, Trainer> trainers, Function<T, String> description) {
    return candidates.size() == 1
        ? trainers.apply(candidates.get(0))
        : new ParameterSearch<>(candidates, trainers, description);
  }

  @Override
  public Fit fit(Trials trials) {
    List<double[]> losses =
        candidates.stream()
            .map(this::cached)
            .map(
                trainer ->
                    HeldOut.joined(trials.folds().stream().map(trainer::test).toList()).losses())
            .toList();
    double[] least =
        Collections.min(losses, Comparator.comparingDouble(l -> Arrays.stream(l).sum()));
    int choice = 0;
    while (clearlyAboveZero(Matrices.minus(losses.get(choice), least))) {
      choice++;
    }
    T chosen = candidates.get(choice);
    return cached(chosen)
        .fit(trials)
        .noting("Cross-validation chose " + description.apply(chosen) + ".");
  }

  /** The inner folds of different outer folds often train on the same blocks. */
  private Trainer cached(T candidate) {
    return trials ->
        trials.once(List.of(this, candidate), () -> trainers.apply(candidate).fit(trials));
  }

  private static boolean clearlyAboveZero(double[] values) {
    Moments moments = Moments.of(values);
    return moments.mean()
        > REQUIRED_STANDARD_ERRORS * Math.sqrt(moments.variance() / values.length);
  }
}
