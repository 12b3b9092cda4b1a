package org.rolandic.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class SymmetricEigenTest {
  @Property(seed = "5", tries = 150)
  void shouldGiveOrthonormalVectorsThatSolveTheProblem(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 33) int size,
      @ForAll @IntRange(min = 0, max = 40) int rank,
      @ForAll @IntRange(min = -14, max = 14) int exponent) {
    double scale = Math.pow(10, exponent);
    double[][] matrix = gram(new Random(seed), size, rank, scale);
    SymmetricEigen eigen = new SymmetricEigen(size);
    eigen.solve(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));

    double[] image = new double[size];
    for (int k = 0; k < size; k++) {
      double[] vector = eigen.vectors()[k];
      Vectors.apply(matrix, vector, image);
      Vectors.add(image, -eigen.values()[k], vector, 0, size);
      assertThat(Math.sqrt(Vectors.dot(image, image))).isLessThan(1e-11 * scale);
      Vectors.apply(eigen.vectors(), vector, image);
      image[k] -= 1;
      assertThat(Vectors.dot(image, image)).isLessThan(1e-24);
    }
  }

  @Property(seed = "6", tries = 20)
  void shouldMapACovarianceToItsLogarithm(@ForAll @DoubleRange(min = -0.9, max = 0.9) double r) {
    double[] point = new double[3];
    new TangentMap(2).map(new double[][] {{1, r}, {r, 1}}, point, 0);
    double[][] logarithm = TangentMap.matrix(point);
    assertThat(logarithm[1][1]).isCloseTo(Math.log(1 - r * r) / 2, within(1e-12));
    assertThat(logarithm[0][1]).isCloseTo(Math.log((1 + r) / (1 - r)) / 2, within(1e-12));
    assertThat(Math.sqrt(Vectors.dot(point, point)))
        .isCloseTo(Math.hypot(Math.log(1 + r), Math.log(1 - r)), within(1e-12));
  }

  private static double[][] gram(Random random, int size, int rank, double scale) {
    double[][] matrix = new double[size][size];
    for (int r = 0; r < rank; r++) {
      double[] vector = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
      for (int i = 0; i < size; i++) {
        Vectors.add(matrix[i], scale * vector[i], vector, 0, size);
      }
    }
    return matrix;
  }
}
