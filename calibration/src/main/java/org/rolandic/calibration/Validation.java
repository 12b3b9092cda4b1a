package org.rolandic.calibration;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.calibration.classifier.HeldOut;
import org.rolandic.core.model.Member;

/**
 * How the method did on blocks of time that it was not trained on, without adaptation. Every choice
 * that it makes was made anew for each block. Shares run from 0 to 1.
 *
 * @param low the lower end of the accuracy's 95 % interval
 * @param high its upper end
 * @param chanceBound the accuracy that guessing exceeds at most one time in twenty, in a
 *     cross-validation of these trials. With unequal classes, {@link #aboveChance} is the fairer
 *     test
 * @param confusion [true class][decided class]
 * @param windowAccuracy of single windows, which is what the person feels in feedback
 * @param members in the model's order
 */
@API(status = STABLE)
public record Validation(
    int trials,
    double accuracy,
    double low,
    double high,
    double chanceBound,
    int[][] confusion,
    double windowAccuracy,
    List<MemberScore> members) {
  /**
   * One member on its own.
   *
   * @param weight its share in the blend
   */
  public record MemberScore(String name, double weight, double accuracy, double windowAccuracy) {}

  /** Whether the mean of the classes' recalls is more than guessing gives one time in twenty. */
  public boolean aboveChance() {
    return BalancedAccuracy.of(this).aboveChance();
  }

  static Validation of(HeldOut heldOut, List<Member> members) {
    double total = members.stream().mapToDouble(Member::weight).sum();
    Confusion confusion = Confusion.of(heldOut.blend());
    return new Validation(
        confusion.trials(),
        confusion.accuracy(),
        confusion.low(),
        confusion.high(),
        Proportions.chanceBound(
            confusion.largestClassShare(),
            confusion.trials(),
            BalancedAccuracy.CROSS_VALIDATION_VARIANCE_FACTOR),
        confusion.counts(),
        Confusion.windowAccuracy(heldOut.blend()),
        IntStream.range(0, members.size())
            .mapToObj(
                m ->
                    new MemberScore(
                        members.get(m).name(),
                        members.get(m).weight() / total,
                        Confusion.of(heldOut.member(m)).accuracy(),
                        Confusion.windowAccuracy(heldOut.member(m))))
            .toList());
  }
}
