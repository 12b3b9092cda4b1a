package org.rolandic.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.Band;

class DecimatorTest {
  @ParameterizedTest
  @ValueSource(ints = {250, 500, 1000, 2048, 16_000})
  void shouldPassTheBandAndStopWhatWouldFoldOntoIt(int rate) {
    int factor = Decimator.factorFor(rate, new Band(7, 30));
    double working = (double) rate / factor;

    assertThat(working).isBetween(125.0, 250.0);
    for (int hertz : new int[] {7, 12, 20, 30}) {
      assertThat(gain(hertz, rate, factor)).isCloseTo(1, within(0.01));
      assertThat(gain(working - hertz, rate, factor)).isLessThan(1e-3);
    }
  }

  private static double gain(double hertz, int rate, int factor) {
    Decimator decimator = new Decimator(factor, 2);
    double[] out = new double[2];
    for (int i = 0; i < 20 * factor; i++) {
      decimator.slot()[0] = Math.sin(2 * Math.PI * hertz * i / rate);
      decimator.slot()[1] = Math.cos(2 * Math.PI * hertz * i / rate);
      decimator.advance(out);
    }
    return Math.hypot(out[0], out[1]);
  }
}
