package org.rolandic.core.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.geometry.Vectors;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.TrialStatistics;
import org.rolandic.core.model.WeightPrior;
import org.rolandic.core.signal.Band;

class LearnerTest {
  private static final int FEATURES = 4;

  @Property(seed = "1", tries = 30)
  void shouldAgreeWithThePosteriorWrittenInCovariances(@ForAll long seed) {
    Random random = new Random(seed);
    TrialStatistics sums = sums(random, 10, new double[] {1, 0, -1, 0});
    double[] deviations = random.doubles(FEATURES, 0.5, 2).toArray();
    double[][] correlations = new double[FEATURES][];
    Arrays.setAll(
        correlations,
        i ->
            IntStream.range(0, FEATURES)
                .mapToDouble(j -> Math.pow(0.6, Math.abs(i - j)))
                .toArray());
    double[] direction = random.doubles(FEATURES, -1, 1).toArray();
    double[] contrast = {-1, 1};
    double[] weights =
        PosteriorWeights.of(
            new WeightPrior(contrast, direction, 1.2, deviations, correlations, 0.7, 0, 0), sums);

    // It must solve e·(w − m) = P·(d − N·w), which needs no inverse.
    double[][] noise = new double[FEATURES][FEATURES];
    double trace = 0;
    for (int i = 0; i < FEATURES; i++) {
      for (int j = 0; j < FEATURES; j++) {
        noise[i][j] =
            TrialSums.trialNoiseFactor(sums) * sums.scatter()[Math.max(i, j)][Math.min(i, j)];
        trace += noise[i][j] * deviations[i] * deviations[j] * correlations[i][j];
      }
    }
    double[] mean =
        TrialSums.scaled(direction, 1.2 / Math.sqrt(Vectors.quadraticForm(noise, direction)));
    double[] residual = TrialSums.classDifference(sums, contrast);
    Arrays.setAll(residual, i -> residual[i] - Vectors.dot(noise[i], weights));
    for (int i = 0; i < FEATURES; i++) {
      double pull = 0;
      for (int j = 0; j < FEATURES; j++) {
        pull +=
            (0.49 / trace * deviations[i] * deviations[j] * correlations[i][j]
                    + 0.25 * mean[i] * mean[j])
                * residual[j];
      }
      assertThat(0.4 * (weights[i] - mean[i])).isCloseTo(pull, within(1e-9));
    }
  }

  @Test
  void shouldKeepTheSameSumsAsAPassOverAllTrials() {
    double[][][] trials = {{{1}, {3}}, {{5}, {7}}, {{10}, {10}}};
    TrialStatistics sums = TrialStatistics.empty(2, 1);
    for (int i = 0; i < trials.length; i++) {
      sums = TrialSums.plus(sums, i / 2, trials[i], new double[] {1});
    }

    assertThat(sums.counts()).containsExactly(2, 1);
    assertThat(sums.means()).isDeepEqualTo(new double[][] {{3}, {9}});
    assertThat(sums.trialScatter()).isEqualTo(4 + 4);
    assertThat(sums.scatter()[0][0]).isEqualTo((9 + 1) / 2.0 + (1 + 9) / 2.0);
  }

  @Test
  void shouldLetOldTrialsFade() {
    Random random = new Random(1);
    TrialStatistics sums = sums(random, 1000, new double[] {2, 0, 0, 0});
    for (int trial = 0; trial < 1000; trial++) {
      sums =
          TrialSums.plus(
              sums,
              trial % 2,
              windows(random, trial % 2, new double[] {-2, 0, 0, 0}),
              new double[FEATURES]);
    }

    assertThat(sums.trials()).isCloseTo(400, within(2.0));
    assertThat(sums.means()[1][0]).isLessThan(-1.5);
  }

  @Test
  void shouldTurnAClassifierRoundThatTheTrialsContradict() {
    double[][] wrong = {{1, 0, 0, 0}, {-1, 0, 0, 0}};
    Band band = new Band(7, 30);
    Member member =
        new Member(
            "wrong",
            1,
            List.of(new BandPower(band, new double[FEATURES][1])),
            new LinearClassifier(wrong, new double[2]),
            6);
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      member =
          Learner.learn(
              member,
              trial % 2,
              windows(random, trial % 2, new double[] {1.5, 0, 0, 0}),
              new double[FEATURES]);
    }

    assertThat(member.classifier().weights()[1][0]).isPositive();
    assertThat(Learner.contradictsPrior(member)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void shouldMakeContrastsThatAreOrthogonalAndSumToZero(int classes) {
    List<double[]> contrasts = Contrasts.startingWith(classes - 1, 0, classes);

    assertThat(contrasts).hasSize(classes - 1);
    assertThat(contrasts.get(0)).startsWith(1).endsWith(-1);
    for (int i = 0; i < contrasts.size(); i++) {
      assertThat(Arrays.stream(contrasts.get(i)).sum()).isCloseTo(0, within(1e-12));
      for (int j = 0; j < contrasts.size(); j++) {
        assertThat(Vectors.dot(contrasts.get(i), contrasts.get(j)))
            .isCloseTo(i == j ? 2 : 0, within(1e-12));
      }
    }
  }

  private static TrialStatistics sums(Random random, int trials, double[] difference) {
    TrialStatistics sums = TrialStatistics.empty(2, FEATURES);
    for (int trial = 0; trial < trials; trial++) {
      sums =
          TrialSums.plus(
              sums, trial % 2, windows(random, trial % 2, difference), new double[FEATURES]);
    }
    return sums;
  }

  private static double[][] windows(Random random, int label, double[] difference) {
    double[][] windows = new double[3][];
    Arrays.setAll(
        windows,
        w -> Arrays.stream(difference).map(d -> label * d + random.nextGaussian()).toArray());
    return windows;
  }
}
