package org.rolandic.core.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ElectrodeRegressionTest {
  /** Least squares leaves a residual that is uncorrelated with each electrode that it used. */
  @Property(tries = 30, seed = "1")
  void shouldSolveTheNormalEquationsWhateverCameAndWentBefore(
      @ForAll @IntRange(min = 2, max = 12) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] covariance = covariance(n, random);
    ElectrodeRegression regression = new ElectrodeRegression(n);
    regression.load(covariance);
    boolean[] inUse = new boolean[n + 1];
    for (int change = 0; change < 1000; change++) {
      inUse[random.nextInt(n + 1)] ^= true;
      regression.stepTowards(inUse);
    }
    inUse[n] = true;
    regression.stepTowards(inUse);

    double[] predictions = new double[n + 1];
    for (int used = 0; used < n; used++) {
      double[] column = Arrays.copyOf(covariance[used], n + 1);
      column[used] *= 1.001;
      regression.predict(column, predictions);
      for (int c = 0; inUse[used] && c < n; c++) {
        if (c != used) {
          assertThat(predictions[c]).isCloseTo(column[c], within(1e-6));
        }
      }
    }
  }

  @Property(tries = 30, seed = "1")
  void shouldGiveTheSameSignalUnderAnyReference(
      @ForAll @IntRange(min = 3, max = 12) int n, @ForAll long seed) {
    Random random = new Random(seed);
    ElectrodeRegression regression = new ElectrodeRegression(n);
    regression.load(covariance(n, random));
    boolean[] inUse = new boolean[n + 1];
    Arrays.fill(inUse, 0, n, true);
    for (int c = 0; c < n; c++) {
      regression.stepTowards(inUse);
    }
    double[] sample = random.doubles(n).toArray();
    double[] shifted = Arrays.stream(sample).map(value -> value - 5).toArray();

    assertThat(regression.estimate(n, shifted) - regression.estimate(n, sample))
        .isCloseTo(5, within(0.01));
  }

  @Property(tries = 100, seed = "1")
  void shouldRankRecentValuesAsSortingDoes(
      @ForAll @IntRange(min = 1, max = 50) int count, @ForAll long seed) {
    double[] values = new Random(seed).ints(count, 0, 12).asDoubleStream().toArray();
    RecentValues recent = new RecentValues(20);
    Arrays.stream(values).forEach(recent::add);
    double[] sorted = Arrays.stream(values).skip(Math.max(0, count - 20)).sorted().toArray();

    assertThat(recent.median()).isEqualTo(sorted[(sorted.length - 1) / 2]);
    assertThat(recent.smallest(sorted.length)).isEqualTo(sorted[0]);
    assertThat(recent.largest(sorted.length)).isEqualTo(sorted[sorted.length - 1]);
  }

  private static double[][] covariance(int n, Random random) {
    double[][] covariance = new double[n][n];
    for (int t = 0; t < 2 * n; t++) {
      double[] sample = random.doubles(n, -1, 1).toArray();
      for (int i = 0; i < n * n; i++) {
        covariance[i / n][i % n] += sample[i / n] * sample[i % n];
      }
    }
    return covariance;
  }
}
