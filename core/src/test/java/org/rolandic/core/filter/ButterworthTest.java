package org.rolandic.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Band;
import org.rolandic.testing.Python;

class ButterworthTest {
  @ParameterizedTest
  @CsvSource({
    "7,30,160,4",
    "8,32,125,4",
    "7,14,250,4",
    "14,30,100,6",
    "0.5,5,128,2",
    "7,30,1000,4"
  })
  void shouldAgreeWithSciPyInCoefficientsAndOutput(
      double low, double high, double rate, int order) {
    Random random = new Random(1);
    double[][] signal = new double[600][];
    Arrays.setAll(
        signal, i -> new double[] {10 * random.nextGaussian(), 500 + random.nextGaussian()});
    double[][] scipy = Python.rows("scipy_filter.py", signal, low, high, rate, order);

    List<Section> sections = Butterworth.bandPass(new Band(low, high), rate, order);
    for (int s = 0; s < order; s++) {
      Section q = sections.get(s);
      assertThat(new double[] {q.b0(), q.b1(), q.b2(), 1, q.a1(), q.a2()})
          .containsExactly(scipy[s], within(1e-8));
    }
    SosFilter filter = new SosFilter(sections, 2);
    for (int i = 0; i < signal.length; i++) {
      filter.apply(signal[i]);
      assertThat(signal[i]).containsExactly(scipy[order + i], within(1e-8));
    }
  }

  @Property(seed = "1")
  void shouldBeStableAndHalveThePowerAtItsEdges(
      @ForAll @DoubleRange(min = 0.5, max = 20) double low,
      @ForAll @DoubleRange(min = 1, max = 25) double width,
      @ForAll @IntRange(min = 100, max = 2000) int rate) {
    List<Section> sections = Butterworth.bandPass(new Band(low, low + width), rate);

    assertThat(sections).allMatch(q -> q.a2() < 1 && Math.abs(q.a1()) < 1 + q.a2());
    assertThat(Butterworth.gain(sections, low / rate)).isCloseTo(Math.sqrt(0.5), within(1e-6));
    assertThat(Butterworth.gain(sections, (low + width) / rate))
        .isCloseTo(Math.sqrt(0.5), within(1e-6));
  }

  @Test
  void shouldNotRingOnAnAmplifiersOffset() {
    SosFilter filter = new SosFilter(Butterworth.bandPass(new Band(7, 30), 250), 1);
    for (int i = 0; i < 500; i++) {
      double[] sample = {150_000};
      filter.apply(sample);
      assertThat(sample[0]).isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void shouldRefuseABandAboveHalfTheRate() {
    assertThatThrownBy(() -> Butterworth.bandPass(new Band(7, 60), 100))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("7-60 Hz", "100 Hz");
  }
}
