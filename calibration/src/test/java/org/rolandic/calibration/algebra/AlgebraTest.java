package org.rolandic.calibration.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rolandic.calibration.Calibration;
import org.rolandic.testing.Python;

class AlgebraTest {
  @Test
  void shouldPassItsKnownAnswerCheck() {
    assertThat(Calibration.checkAlgebra()).isLessThan(1e-11);
  }

  @Test
  void shouldFindCspsEigenvaluesAsSciPyDoes() {
    Random random = new Random(1);
    double[][] mixing = noise(random, 64, 64);
    double[][] first = covariance(Algebra.product(noise(random, 500, 64), mixing));
    double[][] both =
        Matrices.mix(1, first, 1, covariance(Algebra.product(noise(random, 500, 64), mixing)));
    double[] expected = Python.rows("scipy_eigh.py", Matrices.stacked(List.of(first, both)))[0];
    assertThat(Algebra.eigen(first, both).values()).containsExactly(expected, within(1e-8));
  }

  @Property(seed = "2", tries = 30)
  void shouldSolveTheGeneralisedProblemAtAnyRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int rank,
      @ForAll @IntRange(min = 0, max = 5) int missing) {
    Random random = new Random(seed);
    double[][] mixing = noise(random, rank, rank + missing);
    double[][] a = covariance(Algebra.product(noise(random, 50, rank), mixing));
    double[][] b = covariance(Algebra.product(noise(random, 50, rank), mixing));
    Eigensystem solution = Algebra.eigen(a, b);
    assertThat(solution.values()).hasSize(rank);
    for (int i = 0; i < rank; i++) {
      double[] w = solution.vectors()[i];
      assertThat(Matrices.variance(w, b)).isCloseTo(1, within(1e-7));
      assertThat(Matrices.apply(a, w))
          .containsExactly(
              Matrices.scaled(Matrices.apply(b, w), solution.values()[i]), within(1e-7));
    }
  }

  @Property(seed = "3", tries = 40)
  void shouldMultiplyMatricesOfAnyShape(
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(min = 1, max = 5) int inner,
      @ForAll @IntRange(min = 1, max = 5) int columns) {
    Random random = new Random(4);
    double[][] a = noise(random, rows, inner);
    double[][] b = noise(random, columns, inner);
    for (double[][] product :
        List.of(
            Algebra.project(a, b),
            Algebra.product(a, Matrices.transposed(b)),
            Algebra.crossProduct(Matrices.transposed(a), Matrices.transposed(b)))) {
      assertThat(product).hasDimensions(rows, columns);
      for (int i = 0; i < rows; i++) {
        assertThat(product[i]).containsExactly(Matrices.apply(b, a[i]), within(1e-12));
      }
    }
  }

  @Test
  void shouldNoticeAWrongDecomposition() {
    double[][] matrix = covariance(noise(new Random(5), 50, 8));
    Eigensystem solution = Algebra.eigen(matrix);
    solution.vectors()[5][2] += 1e-6;
    assertThatThrownBy(() -> Algebra.requireSolved(matrix, solution))
        .hasMessageContaining("wrong answer");
  }

  private static double[][] covariance(double[][] samples) {
    return Matrices.scaled(Algebra.crossProduct(samples, samples), 1.0 / samples.length);
  }

  private static double[][] noise(Random random, int rows, int columns) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
