package org.rolandic.calibration.covariance;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Eigensystem;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Trials;

/**
 * One binary question for the CSP family: which filters pass more power in some classes than in the
 * others?
 *
 * @param label the class that is set against the rest
 * @param raised whether the power is to be high in that class, or else in the rest
 * @param filters how many filters are wanted
 */
@API(status = INTERNAL)
public record ClassContrast(int label, boolean raised, int filters) {
  /**
   * Two classes give one contrast each. More go one against the rest, and as imagery lowers a
   * rhythm, most filters look for low power in the one.
   */
  public static List<ClassContrast> of(Trials trials, int filtersPerClass) {
    int filters = Math.max(1, Math.min(filtersPerClass, trials.channels() / 2));
    List<ClassContrast> contrasts = new ArrayList<>();
    for (int k = 0; k < trials.classes(); k++) {
      int raised = trials.classes() == 2 ? filters : filters / 2;
      contrasts.add(new ClassContrast(k, true, raised));
      contrasts.add(new ClassContrast(k, false, filters - raised));
    }
    return contrasts.stream().filter(contrast -> contrast.filters > 0).toList();
  }

  /** Whether that class is on the side whose power is to be high. */
  public boolean favours(int other) {
    return (other == label) == raised;
  }

  /** Σ₁: the mean of the favoured classes' matrices. */
  public double[][] favoured(List<double[][]> byClass) {
    return Matrices.mean(
        IntStream.range(0, byClass.size()).filter(this::favours).mapToObj(byClass::get).toList());
  }

  /** Σ₁ + Σ₂. */
  public double[][] common(List<double[][]> byClass) {
    return Matrices.mix(
        1, favoured(byClass), 1, new ClassContrast(label, !raised, filters).favoured(byClass));
  }

  /** Σ₁ w = λ (Σ₁ + Σ₂) w. */
  public Eigensystem solve(List<double[][]> byClass) {
    return Algebra.eigen(favoured(byClass), common(byClass));
  }

  /** Something of each class, in their order. */
  public static <T> List<T> byClass(Trials trials, IntFunction<T> value) {
    return IntStream.range(0, trials.classes()).mapToObj(value).toList();
  }
}
