package org.rolandic.calibration.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Of three bins, the first is higher in the favoured class, the second equal, the third lower. */
class SpectralWeightsTest {
  private static final double[] FLAT = {1, 1, 1};
  private static final double[] HIGH = {6, 4, 3};
  private static final double[] LOW = {4, 4, 4};

  @Test
  void shouldGiveNoWeightWithoutEvidenceInThePapersForm() {
    assertThat(new SpectralWeights(0, 1, false).of(spectra(HIGH, 10), spectra(LOW, 10), FLAT))
        .containsExactly(1, 0, 0);
  }

  @Test
  void shouldLowerTheFloorWithTheRootOfTheTrials() {
    SpectralWeights rule = new SpectralWeights(0, 1, true);
    double[] few = rule.of(spectra(HIGH, 10), spectra(LOW, 10), FLAT);
    double[] many = rule.of(spectra(HIGH, 1000), spectra(LOW, 1000), FLAT);
    assertThat(few[1]).isEqualTo(few[2]).isBetween(0.1, 0.2);
    assertThat(few[1] / (few[0] - few[1]) / (many[1] / (many[0] - many[1])))
        .isCloseTo(10, within(0.6));
  }

  @Test
  void shouldFallBackOnThePriorWhereNoBinSpeaksForTheClass() {
    assertThat(
            new SpectralWeights(0, 1, false)
                .of(spectra(LOW, 10), spectra(LOW, 10), new double[] {0, 1, 3}))
        .containsExactly(0, 0.25, 0.75);
  }

  /** Trials that lie 1 above and 1 below the means in turn. */
  private static double[][] spectra(double[] means, int trials) {
    return IntStream.range(0, trials)
        .mapToObj(
            t ->
                IntStream.range(0, means.length)
                    .mapToDouble(bin -> means[bin] + (t % 2 == 0 ? 1 : -1))
                    .toArray())
        .toArray(double[][]::new);
  }
}
