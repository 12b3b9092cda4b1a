package org.rolandic.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  private static final double OFFSET = 100_000;

  @ParameterizedTest
  @CsvSource({"500,160", "128,160", "100,125", "256,125", "16384,125", "160,142.857", "250,160"})
  void shouldGiveTheSameToneAtTheNewRateWhateverTheOffset(double from, double to) {
    for (double hertz : new double[] {8, 29}) {
      double[] tone = resampled(from, to, hertz);
      double turn = 2 * Math.cos(2 * Math.PI * hertz / to);
      for (int t = tone.length / 2; t < tone.length - 1; t++) {
        // A tone obeys x[t−1] + x[t+1] = 2 cos ω · x[t], and has x[t]² − x[t−1]·x[t+1] = A² sin² ω.
        assertThat(tone[t - 1] + tone[t + 1]).isCloseTo(turn * tone[t], within(0.01));
        assertThat((tone[t] * tone[t] - tone[t - 1] * tone[t + 1]) / (1 - turn * turn / 4))
            .isCloseTo(1, within(0.03));
      }
      assertThat(tone).hasSize((int) (2 * to));
    }
  }

  @ParameterizedTest
  @CsvSource({"500,160,150", "500,160,132", "256,125,100", "16384,125,1010"})
  void shouldStopWhatWouldFoldIntoTheBand(double from, double to, double hertz) {
    double[] folded = resampled(from, to, hertz);

    assertThat(Arrays.stream(folded).skip(50).map(Math::abs).max().orElseThrow())
        .isLessThan(1.2e-3);
  }

  private static double[] resampled(double from, double to, double hertz) {
    Resampler resampler = new Resampler(from, to, 30, 1);
    DoubleStream.Builder outputs = DoubleStream.builder();
    double[] out = new double[1];
    for (int t = 0; t < 2 * from; t++) {
      resampler.accept(new double[] {OFFSET + Math.sin(2 * Math.PI * hertz * t / from)});
      while (resampler.next(out)) {
        outputs.add(out[0] - OFFSET);
      }
    }
    return outputs.build().toArray();
  }
}
