package org.rolandic.server.session.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GameRunTest {
  @ParameterizedTest
  @CsvSource({"2, 9, 1, 0.531", "2, 8, 2, 0.278", "4, 8, 2, 0.961", "2, 1, 9, 0", "2, 0, 0, 0"})
  void shouldMeasureBitsAsWolpawDoes(int choices, int hits, int misses, double bits) {
    assertThat(GameRun.bitsPerTrial(choices, hits, misses)).isCloseTo(bits, within(0.001));
  }
}
