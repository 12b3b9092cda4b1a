package org.rolandic.core.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rolandic.core.Text;

/**
 * Finds the factor that brings the signal to the calibration's amplitude. A block's level is the
 * median, over the electrodes, of their amplitude against the expected one; the gain undoes the
 * median level of the last 20 s. It is exactly 1, or a power of 1000 as between units, for as long
 * as the EEG's own changes can explain the rest. All levels are natural logarithms.
 */
final class GainEstimator {
  private static final int HISTORY_BLOCKS = 40;
  private static final double UNIT_STEP = Math.log(1000);

  /** Runs of one day differ by less. Without a covariance, a change of reference counts too. */
  private static final double NATURAL_RATIO = 1.8;

  private static final double NATURAL_RATIO_WITHOUT_COVARIANCE = 3;

  /** The median of k blocks may be off by a factor of 1 + this / k. */
  private static final double BLOCK_ERROR = 2.5;

  /** A gain that is no power of 1000 follows the level in steps of at least this ratio. */
  private static final double FOLLOWING_RATIO = 1.1;

  /** Blocks that all lie beyond this ratio start a new history, if they agree with each other. */
  private static final double JUMP = Math.log(2.2);

  private static final double CONFIRMING_SHARE = 0.6;
  private static final double JUMP_SPREAD = Math.log(4);
  private static final int FALL_BLOCKS = 4;

  /** Artifacts only add, so a rise has to last longer, and longer still if it is of their size. */
  private static final int RISE_BLOCKS = 20;

  private static final int LARGE_RISE_BLOCKS = 10;
  private static final double LARGE_CHANGE = Math.log(6);

  /** With fewer, one bad electrode would spoil half of the pairs. */
  private static final int FEWEST_FOR_PAIRS = 5;

  private final ExpectedSignal expected;
  private final int[] partners;
  private final double[] power;
  private final boolean[] moved;
  private final RecentValues ratios;
  private final RecentValues levels = new RecentValues(HISTORY_BLOCKS);
  private final double naturalRatio;
  private int samples;
  private boolean known;
  private boolean following;
  private boolean silent;
  private double lastCorrection;
  private boolean lastFollowing;
  private double origin;
  private double logGain;
  private double gain = 1;

  GainEstimator(ExpectedSignal expected, int electrodes) {
    this.expected = expected;
    power = new double[electrodes];
    moved = new boolean[electrodes];
    ratios = new RecentValues(electrodes);
    known = expected.hasAmplitudes();
    naturalRatio = expected.hasCovariance() ? NATURAL_RATIO : NATURAL_RATIO_WITHOUT_COVARIANCE;
    boolean paired = expected.hasCovariance() && electrodes >= FEWEST_FOR_PAIRS;
    partners = new int[electrodes];
    Arrays.fill(partners, -1);
    boolean[] taken = new boolean[electrodes];
    for (int c = 0; paired && c < electrodes; c++) {
      partners[c] = partner(c, taken);
      taken[partners[c]] = true;
    }
  }

  /** Takes one band-passed sample and its change since the last, both in the source's scale. */
  void accept(double[] filtered, double[] steps) {
    samples++;
    for (int c = 0; c < power.length; c++) {
      double value = partners[c] < 0 ? filtered[c] : filtered[c] - filtered[partners[c]];
      power[c] += value * value;
      moved[c] |= steps[c] != 0;
    }
  }

  /**
   * Ends a block.
   *
   * @param misfits as measured at the present gain
   * @return whether the gain has jumped, so that all that came before is void
   */
  boolean endBlock(MisfitMeter misfits) {
    ratios.clear();
    for (int c = 0; c < power.length; c++) {
      if (moved[c] && power[c] > 0) {
        ratios.add(power[c] / samples / expectedPower(c));
      }
    }
    Arrays.fill(power, 0);
    Arrays.fill(moved, false);
    samples = 0;
    silent = 2 * ratios.size() <= power.length;
    if (silent) {
      return false;
    }
    levels.add(confirmed(Math.log(ratios.median()) / 2 + logGain, misfits) - logGain);
    if (!known) {
      return takeFirstLevel();
    }
    keepIfJumped(FALL_BLOCKS, -JUMP);
    keepIfJumped(RISE_BLOCKS, JUMP);
    keepIfJumped(LARGE_RISE_BLOCKS, LARGE_CHANGE);
    return follow(-levels.median());
  }

  double gain() {
    return gain;
  }

  /** What brought an uncalibrated model's first signal to the nominal amplitude; else 1. */
  double initialGain() {
    return Math.exp(origin);
  }

  /** Whether the gain is a measured one, and no change of unit. */
  boolean isMeasured() {
    return following;
  }

  /**
   * The log-power that a measured gain takes from a signal that is at most twice as large as
   * expected, as closed eyes make it; else 0.
   */
  double mildAttenuation() {
    double attenuation = origin + Math.round((logGain - origin) / UNIT_STEP) * UNIT_STEP - logGain;
    return following && attenuation > 0 && attenuation < Math.log(2) ? 2 * attenuation : 0;
  }

  /** False until an uncalibrated model has seen enough signal. */
  boolean isKnown() {
    return known;
  }

  /** Whether most electrodes stood still for all of the last block. */
  boolean isSilent() {
    return silent;
  }

  /** The signal may be another one from now on. */
  void forgetLevels() {
    levels.clear();
  }

  /** What is done to the signal, if anything. */
  Optional<String> adjustment() {
    return describe(logGain - origin, following);
  }

  /** The same for the last time that anything was done. */
  Optional<String> lastAdjustment() {
    return describe(lastCorrection, lastFollowing);
  }

  private Optional<String> describe(double correction, boolean measured) {
    if (Math.abs(correction) < 0.01) {
      return Optional.empty();
    }
    String size = correction > 0 ? " times smaller than " : " times larger than ";
    String then = expected.hasAmplitudes() ? "in calibration" : "at the start";
    long thousands = Math.round(Math.abs(correction) / UNIT_STEP);
    return Optional.of(
        measured
            ? "The signal's amplitude is about "
                + Text.number(Math.exp(Math.abs(correction)), 2)
                + size
                + then
                + ", and its gain is adjusted to match."
            : "The signal's scale is 1"
                + ",000".repeat((int) thousands)
                + size
                + then
                + ", as in another unit, and its gain is adjusted to match.");
  }

  /**
   * A gain scales every spatial direction, and a strong rhythm or a muscle only a few. So a change
   * of level counts in full only if the electrodes' residuals show most of it.
   */
  private double confirmed(double change, MisfitMeter misfits) {
    double misfit = change > 0 ? misfits.lowMisfit() : misfits.typicalMisfit();
    double shown = Math.signum(change) * Math.log(misfit + Double.MIN_NORMAL) / 2;
    boolean doubtful = expected.hasCovariance() && Math.abs(change) < LARGE_CHANGE;
    return doubtful && shown < CONFIRMING_SHARE * Math.abs(change)
        ? Math.signum(change) * Math.max(0, shown)
        : change;
  }

  private boolean takeFirstLevel() {
    known = levels.size() >= 3;
    if (known) {
      origin = -levels.median();
      logGain = origin;
      gain = Math.exp(logGain);
    }
    return known;
  }

  private void keepIfJumped(int blocks, double jump) {
    if (levels.size() > blocks) {
      double low = levels.smallest(blocks) + logGain;
      double high = levels.largest(blocks) + logGain;
      if (high - low < JUMP_SPREAD && (jump > 0 ? low > jump : high < jump)) {
        levels.keep(blocks);
      }
    }
  }

  private boolean follow(double wanted) {
    double error = Math.log(1 + BLOCK_ERROR / levels.size());
    double change = Math.abs(wanted - logGain);
    if (change < error + Math.log(following ? FOLLOWING_RATIO : naturalRatio)) {
      return false;
    }
    long thousands = Math.round((wanted - origin) / UNIT_STEP);
    double unit = origin + thousands * UNIT_STEP;
    boolean jumped = change > JUMP;
    following = Math.abs(wanted - unit) > Math.log(naturalRatio) * (jumped ? 1 : 0.5) + error / 2;
    logGain = following ? wanted : unit;
    gain = following ? Math.exp(wanted) : Math.exp(origin) * Math.pow(1000, (double) thousands);
    if (logGain != origin) {
      lastCorrection = logGain - origin;
      lastFollowing = following;
    }
    return jumped;
  }

  /**
   * Of the electrodes not yet taken, the one whose difference from this one has the median
   * variance. A difference does not depend on the reference, and a distant pair's depends little on
   * the electrodes' own noise.
   */
  private int partner(int electrode, boolean[] taken) {
    List<Integer> free =
        IntStream.range(0, power.length)
            .filter(other -> other != electrode && !taken[other])
            .boxed()
            .sorted(Comparator.comparingDouble(other -> differenceVariance(electrode, other)))
            .toList();
    return free.isEmpty() ? 0 : free.get(free.size() / 2);
  }

  private double expectedPower(int electrode) {
    return partners[electrode] < 0
        ? expected.typical(electrode) * expected.typical(electrode)
        : differenceVariance(electrode, partners[electrode]);
  }

  private double differenceVariance(int a, int b) {
    double sum = expected.covariance(a, a) + expected.covariance(b, b);
    return Math.max(1e-6 * sum, sum - 2 * expected.covariance(a, b));
  }
}
