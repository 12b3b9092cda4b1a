package org.rolandic.calibration.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.trial.Timing;

class CosineSmootherTest {
  /** The values are SciPy's idct of the second and third coefficient of dct(x, norm="ortho"). */
  @Test
  void shouldKeepTheSlowCosinesAsSciPyDoes() {
    assertThat(smoother(6, 17).smooth(new double[] {3, 1, 4, 1, 5, 9}))
        .containsExactly(
            new double[] {-0.776709, -1.849679, -2.427030, -1.072970, 1.849679, 4.276709},
            within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"10,0.1", "10,49", "36,4", "50,8", "301,30"})
  void shouldProjectAndKeepSumsOfProductsOnTheCoarseGrid(int length, double cutoffHz) {
    CosineSmoother smoother = smoother(length, cutoffHz);
    Random random = new Random(length);
    double[][] courses = {
      random.doubles(length, 90, 110).toArray(), random.doubles(length).toArray()
    };
    double[] smooth = smoother.smooth(courses[0]);
    assertThat(Matrices.norm(smooth)).isPositive();
    assertThat(Arrays.stream(smooth).sum()).isCloseTo(0, within(1e-9));
    assertThat(smoother.smooth(smooth)).containsExactly(smooth, within(1e-9));
    double[][] coarse = Matrices.transposed(smoother.resampled(Matrices.transposed(courses)));
    assertThat(Matrices.dot(coarse[0], coarse[1]))
        .isCloseTo(Matrices.dot(smooth, courses[1]), within(1e-9));
  }

  private static CosineSmoother smoother(int length, double cutoffHz) {
    return new CosineSmoother(new Timing(100, 1, 0, 0, length, length), cutoffHz);
  }
}
