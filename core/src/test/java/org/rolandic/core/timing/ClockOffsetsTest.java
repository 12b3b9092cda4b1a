package org.rolandic.core.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.timing.ClockOffsets.Measurement;

class ClockOffsetsTest {
  private static final int RATE = 100;

  /** The worst error over 100 s for a source whose clock reads {@code clock} of the recorder's. */
  private static double worstError(DoubleUnaryOperator clock, DoubleUnaryOperator noise) {
    List<Measurement> measurements = new ArrayList<>();
    for (int second = 0; second <= 100; second += 5) {
      double reading = clock.applyAsDouble(second);
      measurements.add(
          new Measurement(
              reading, second - reading + noise.applyAsDouble(second), (long) second * RATE));
    }
    ClockOffsets offsets = new ClockOffsets(measurements);
    return IntStream.range(0, 100 * RATE)
        .mapToDouble(i -> (double) i / RATE)
        .map(time -> Math.abs(offsets.correct(clock.applyAsDouble(time)) - time))
        .max()
        .orElseThrow();
  }

  @Test
  void shouldLeaveStampsAloneWithNoMeasurements() {
    assertThat(new ClockOffsets(List.of()).correct(12.5)).isEqualTo(12.5);
  }

  @Test
  void shouldRemoveOffsetAndDrift() {
    assertThat(worstError(time -> 5000 + 1.001 * time, time -> 0)).isLessThan(1e-4);
  }

  @Test
  void shouldIgnoreASpoiltMeasurement() {
    assertThat(worstError(time -> 5000 + time, time -> time == 40 ? 2 : 0)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-5000, -30, -3, 3, 5000})
  void shouldSwitchOffsetsOnTheSampleOfAReset(double jump) {
    assertThat(worstError(time -> 5000 + time + (time < 52 ? 0 : jump), time -> 0))
        .isLessThan(1e-6);
  }
}
