package org.rolandic.core.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateEstimateTest {
  private static double hertz(int samples, IntToDoubleFunction stamp) {
    return RateEstimate.of(IntStream.range(0, samples).mapToDouble(stamp).toArray()).hertz(1);
  }

  @Property(seed = "1", tries = 60)
  void shouldFindTheRateOfPacketsStampedAsTheyArrive(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 125) int packet, @ForAll boolean muse) {
    double rate = muse ? 256 : 250;
    double[] delays = new Random(seed).doubles(5000, 0, 0.02).toArray();
    assertThat(
            hertz(
                5000,
                i ->
                    1.7e9
                        + (Math.floorDiv(i, packet) + 1) * packet / rate
                        + delays[i / packet]
                        + 1e-5 * (i % packet)))
        .isEqualTo(rate);
  }

  @Test
  void shouldNotMistakeLostPacketsForASlowAmplifier() {
    assertThat(hertz(6000, i -> 0.048 * (Math.floorDiv(i, 12) + Math.floorDiv(i, 144))))
        .isEqualTo(250);
  }

  @Test
  void shouldSeeNoLossInPacketsThatWaitForARadiosTimeSlot() {
    assertThat(hertz(6000, i -> 0.03 * Math.ceil(Math.floorDiv(i, 12) * 12 / 256.0 / 0.03)))
        .isEqualTo(256);
  }

  @ParameterizedTest
  @ValueSource(doubles = {173.61, 248, 254, 999})
  void shouldKeepAnUnusualRateThatRegularStampsShow(double rate) {
    assertThat(hertz(5000, i -> i / rate + (i > 2000 ? 60 : 0))).isCloseTo(rate, within(1e-6));
  }

  @Test
  void shouldGiveNoRateForStampsThatDoNotRise() {
    assertThat(hertz(100, i -> 5)).isNaN();
    assertThat(hertz(1, i -> 5)).isNaN();
  }
}
