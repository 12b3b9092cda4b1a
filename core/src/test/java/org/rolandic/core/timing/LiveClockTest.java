package org.rolandic.core.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveClockTest {
  private static final double RATE = 250;
  private static final int CHUNK = 10;

  private final LiveClock clock = new LiveClock(RATE);
  private final Random jitter = new Random(1);
  private double now = 5000;
  private int losses;

  @Test
  void shouldTrustTheStampsOfASourceWhoseOffsetIsKnown() {
    clock.measured(4000);

    assertThat(worstErrorOver(10, t -> t - 4000)).isLessThan(1e-9);
    assertThat(losses).isZero();
  }

  @Test
  void shouldHandOverToTheMeasuredOffsetWhenItComes() {
    assertThat(worstErrorOver(1, t -> t - 4000)).isLessThan(0.05);
    clock.measured(4000);

    assertThat(worstErrorOver(10, t -> t - 4000)).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.0001, 0.9999})
  void shouldPlaceUnixTimeByArrivalEvenAsItDrifts(double pace) {
    clock.measured(0);
    worstErrorOver(5, t -> 1.7e9 + t * pace);

    assertThat(worstErrorOver(3600, t -> 1.7e9 + t * pace)).isLessThan(0.005);
    assertThat(losses).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3600, -5, 5})
  void shouldFollowAClockThatIsStepped(double step) {
    worstErrorOver(5, t -> t);

    assertThat(worstErrorOver(5, t -> t + step)).isLessThan(0.05);
    assertThat(losses).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 30})
  void shouldTellLostSamplesFromAStep(double hole) {
    worstErrorOver(5, t -> t);
    now += hole;

    assertThat(worstErrorOver(5, t -> t)).isLessThan(1e-9);
    assertThat(losses).isOne();
  }

  @Test
  void shouldKeepTheStampsOfABacklog() {
    worstErrorOver(5, t -> t);
    double stalledAt = now;
    for (int chunk = 1; chunk <= 125; chunk++) {
      assertThat(clock.observe(stalledAt + chunk * CHUNK / RATE, CHUNK, stalledAt + 5)).isFalse();
    }

    assertThat(clock.offset()).isZero();
  }

  @Test
  void shouldPlaceMarkersOnWhicheverTimeBaseTheyUse() {
    worstErrorOver(5, t -> 1.7e9 + t);

    for (double base : new double[] {0, 1.7e9, -900}) {
      assertThat(now + base + clock.offsetOfMarker(now + base, 0, now + 0.001))
          .isCloseTo(now, within(0.005));
    }
  }

  /** Plays chunks that arrive 1 to 31 ms late, and returns how far off their local times were. */
  private double worstErrorOver(double seconds, DoubleUnaryOperator stampAt) {
    double worst = 0;
    for (int chunk = 0; chunk < seconds * RATE / CHUNK; chunk++) {
      now += CHUNK / RATE;
      double stamp = stampAt.applyAsDouble(now);
      losses +=
          clock.observe(stamp, CHUNK, now + 0.001 + 0.03 * Math.pow(jitter.nextDouble(), 2))
              ? 1
              : 0;
      worst = Math.max(worst, Math.abs(clock.local(stamp) - now));
    }
    return worst;
  }
}
