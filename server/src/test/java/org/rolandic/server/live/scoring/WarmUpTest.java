package org.rolandic.server.live.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.testing.ToyModel;

class WarmUpTest {
  private static final int DECISIONS = 4000;

  /**
   * A rehearsal of clean signal alone left code that the first real sample made the JIT discard.
   */
  @ParameterizedTest
  @ValueSource(doubles = {128, 250, 1000, 16_000})
  void shouldGoFromValidDecisionsToInvalidOnesAndBack(double rate) {
    WarmUp warmUp = new WarmUp(ToyModel.model(rate), true, true);
    int valid = 0;
    int recoveries = 0;
    boolean wasValid = false;
    for (int i = 0; i < DECISIONS; i++) {
      warmUp.decide();
      boolean isValid = warmUp.outputs().latest().orElseThrow().valid();
      valid += isValid ? 1 : 0;
      recoveries += isValid && !wasValid ? 1 : 0;
      wasValid = isValid;
    }
    assertThat(warmUp.outputs().sent()).isGreaterThanOrEqualTo(DECISIONS);
    assertThat(valid).isBetween(DECISIONS / 3, DECISIONS * 9 / 10);
    assertThat(recoveries).isGreaterThan(4);
  }
}
