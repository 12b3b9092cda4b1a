package org.rolandic.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SlidingPowerTest {
  @Property(seed = "2")
  void shouldEqualTheMeanSquareOfTheWindow(
      @ForAll @IntRange(min = 1, max = 50) int window, @ForAll long seed) {
    double[] signal = new Random(seed).doubles(200, 1, 2).toArray();
    SlidingPower power = new SlidingPower(1, window);
    for (int i = 0; i < signal.length; i++) {
      power.add(new double[] {signal[i]});
      double direct =
          Arrays.stream(signal, Math.max(0, i + 1 - window), i + 1).map(x -> x * x).sum() / window;
      assertThat(power.power(0)).isCloseTo(direct, within(1e-12));
    }
  }

  @Test
  void shouldKeepNoTraceOfHoursOfSignalWithHugeArtifacts() {
    SlidingPower power = new SlidingPower(1, 125);
    Random random = new Random(3);
    for (int i = 0; i < 8 * 3600 * 125; i++) {
      power.add(new double[] {random.nextDouble() * (i % 9973 == 0 ? 1e12 : 1)});
    }
    for (int i = 0; i < 260; i++) {
      power.add(new double[] {0.5});
    }
    assertThat(power.power(0)).isCloseTo(0.25, within(1e-15));
  }

  @Test
  void shouldStartAnExponentialMeanOneWindowBack() {
    SlidingPower restarted = new SlidingPower(1, 100);
    SlidingPower running = new SlidingPower(1, 100);
    running.weighNewest(0.05);
    for (int t = 0; t < 250; t++) {
      double[] sample = {t < 230 ? 1 : 3};
      restarted.add(sample);
      running.add(sample);
    }

    restarted.weighNewest(0.05);

    assertThat(restarted.power(0)).isCloseTo(running.power(0), within(0.02));
  }
}
