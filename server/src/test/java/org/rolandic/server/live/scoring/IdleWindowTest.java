package org.rolandic.server.live.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleWindowTest {
  private double now = 1000;
  private final IdleWindow idleWindow = new IdleWindow(() -> now);

  @Test
  void shouldHoldNothingBackBeforeTheFirstDecisionOrInAStall() {
    assertThat(idleWindow.secondsAway()).isZero();
    idleWindow.decided(0.01);
    assertThat(idleWindow.secondsAway()).isPositive();
    now += 1;
    assertThat(idleWindow.secondsAway()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "10, 0, 1",
    "10, 1.5, 0",
    "10, 2.9, 0",
    "10, 3.5, 7.5",
    "10, 9, 2",
    "10, 19, 2",
    "40, 20, 0",
    "40, 34, 7",
    "5, 1.5, 0",
    "5, 3, 3",
    "1, 0.5, 0"
  })
  void shouldStartWorkJustAfterADecisionWhenTheNextIsNear(double step, double since, double wait) {
    idleWindow.decided(step / 1e3);
    now += since / 1e3;
    assertThat(1e3 * idleWindow.secondsAway()).isCloseTo(wait, within(1e-6));
  }

  @Test
  void shouldNeverHoldWorkBackForTenMillisecondsOrTwice() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      idleWindow.decided(Math.pow(10, random.nextDouble(-4, 1)));
      now += Math.pow(10, random.nextDouble(-5, 1));
      assertThat(idleWindow.secondsAway()).isBetween(0.0, 0.01);
      now += idleWindow.secondsAway() > 0 ? idleWindow.secondsAway() + 1e-4 : 0;
      assertThat(idleWindow.secondsAway()).isZero();
    }
  }
}
