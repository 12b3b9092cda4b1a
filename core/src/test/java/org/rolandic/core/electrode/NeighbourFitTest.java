package org.rolandic.core.electrode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NeighbourFitTest {
  @ParameterizedTest
  @CsvSource({"160,1", "250,1e-6", "499,1000"})
  void shouldNameOnlyTheElectrodeWhoseNoiseNoOtherShares(double rate, double unit) {
    Random random = new Random(1);
    double[] eeg = random.doubles((int) (2 * rate)).map(u -> 40 * random.nextGaussian()).toArray();
    // Plain, plain, plain, noisy, strong but shared, flat, and not numbers.
    double[] gains = {1, 0.8, 1.2, 1, 5, 0, Double.NaN};
    double[] noise = {5, 5, 5, 60, 5, 0, 0};
    double[][] signal = new double[gains.length][];
    Arrays.setAll(
        signal,
        c ->
            Arrays.stream(eeg)
                .map(v -> unit * (4200 + gains[c] * v + noise[c] * random.nextGaussian()))
                .toArray());

    assertThat(NeighbourFit.misfits(List.of(6, 5, 4, 3, 2, 1, 0), c -> signal[c], rate))
        .containsExactly(3);
    assertThat(NeighbourFit.misfits(List.of(0, 1, 2, 4), c -> signal[c], rate)).isEmpty();
  }
}
