package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * The mean of the classes' recalls, and its uncertainty. Guessing gives 1/K for K classes, however
 * unequal their sizes. Classes without a trial do not count.
 *
 * @param value from 0 to 1
 * @param classSizes how many trials each class has
 * @param varianceFactor how much more it varies under guessing than with independent trials
 */
@API(status = INTERNAL)
public record BalancedAccuracy(double value, int[] classSizes, double varianceFactor) {
  /**
   * In cross-validation each trial helps to decide those that help to decide it. For scores sᵢ = Σⱼ
   * Kᵢⱼ yⱼ with a symmetric K, that doubles the variance of Σᵢ yᵢ sᵢ. Taking only each score's sign
   * keeps 2/π of the added part.
   */
  static final double CROSS_VALIDATION_VARIANCE_FACTOR = 1 + 2 / Math.PI;

  /** Control starts at this share of the way from guessing to perfection: 70 % for two classes. */
  private static final double CONTROL_SHARE = 0.4;

  private static final double Z_POWER_80 = 0.841621;
  private static final int TRIAL_STEP = 5;

  /** Of trials that were decided independently of each other's labels. */
  public static BalancedAccuracy of(Confusion confusion) {
    return of(confusion.counts(), 1);
  }

  /** Of cross-validated trials. */
  public static BalancedAccuracy of(Validation validation) {
    return of(validation.confusion(), CROSS_VALIDATION_VARIANCE_FACTOR);
  }

  private static BalancedAccuracy of(int[][] counts, double varianceFactor) {
    int[] sizes = Arrays.stream(counts).mapToInt(row -> Arrays.stream(row).sum()).toArray();
    return new BalancedAccuracy(
        IntStream.range(0, sizes.length)
            .filter(k -> sizes[k] > 0)
            .mapToDouble(k -> counts[k][k] / (double) sizes[k])
            .average()
            .orElseThrow(),
        Arrays.stream(sizes).filter(size -> size > 0).toArray(),
        varianceFactor);
  }

  /** Whether the classes are of one size, which makes it the plain accuracy. */
  public boolean hasEqualClasses() {
    return Arrays.stream(classSizes).distinct().count() == 1;
  }

  /** The lower end of its 95 % interval. */
  public double low() {
    return Proportions.wilsonLow(value, effectiveTrials());
  }

  /** The upper end. */
  public double high() {
    return Proportions.wilsonHigh(value, effectiveTrials());
  }

  /** What guessing exceeds at most one time in twenty. */
  public double chanceBound() {
    return Proportions.chanceBound(chance(), effectiveTrials(), varianceFactor);
  }

  public boolean aboveChance() {
    return value > chanceBound();
  }

  /** What control needs. */
  public double neededForControl() {
    return chance() + CONTROL_SHARE * (1 - chance());
  }

  /**
   * How many more trials of each class would tell control from guessing; 0 if these do. They do not
   * if it is within the chance bound while its interval reaches control. The count is enough to
   * settle that for the present figure, and to find a person with control four times in five.
   */
  public int moreTrialsToTell() {
    if (!isInconclusive()) {
      return 0;
    }
    int more = TRIAL_STEP;
    while (withMoreTrials(more).isInconclusive() || !withMoreTrials(more).wouldFindControl()) {
      more += TRIAL_STEP;
    }
    return more;
  }

  /** The true accuracy cannot be below chance, so a lower estimate counts as chance. */
  private boolean isInconclusive() {
    return !aboveChance()
        && Proportions.wilsonHigh(Math.max(value, chance()), effectiveTrials() / varianceFactor)
            >= neededForControl();
  }

  private boolean wouldFindControl() {
    double control = neededForControl();
    return control - Z_POWER_80 * Math.sqrt(control * (1 - control) / effectiveTrials())
        > chanceBound();
  }

  private BalancedAccuracy withMoreTrials(int ofEachClass) {
    return new BalancedAccuracy(
        value, Arrays.stream(classSizes).map(size -> size + ofEachClass).toArray(), varianceFactor);
  }

  private double chance() {
    return 1.0 / classSizes.length;
  }

  /** K² / Σ 1/nₖ: so many trials in equal classes would give the same variance. */
  private double effectiveTrials() {
    return Math.pow(classSizes.length, 2)
        / Arrays.stream(classSizes).mapToDouble(size -> 1.0 / size).sum();
  }
}
