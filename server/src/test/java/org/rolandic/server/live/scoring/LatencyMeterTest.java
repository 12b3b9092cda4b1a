package org.rolandic.server.live.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;

class LatencyMeterTest {
  private final LatencyMeter latency = new LatencyMeter();

  @Test
  void shouldCountEachDecisionOnceHoweverOftenItIsAsked() {
    for (int milliseconds = 1; milliseconds <= 100; milliseconds++) {
      latency.record(milliseconds / 1e3);
      assertThat(latency.recent(milliseconds / 10.0).getTotalCount()).isEqualTo(milliseconds);
    }

    Histogram all = latency.recent(10);
    assertThat(all.getValueAtPercentile(50) / 1e3).isCloseTo(50, withinPercentage(1));
    assertThat(all.getValueAtPercentile(95) / 1e3).isCloseTo(95, withinPercentage(1));
    assertThat(all.getValueAtPercentile(99) / 1e3).isCloseTo(99, withinPercentage(1));
    assertThat(all.getMaxValue() / 1e3).isCloseTo(100, withinPercentage(1));
  }

  @Test
  void shouldRememberADecisionForHalfAMinuteAndForgetItAfterAWholeOne() {
    latency.recent(0);
    latency.record(0.5);

    assertThat(IntStream.rangeClosed(1, 30).mapToLong(now -> latency.recent(now).getTotalCount()))
        .containsOnly(1L);
    latency.record(0.001);
    assertThat(latency.recent(31).getTotalCount()).isEqualTo(2);
    assertThat(latency.recent(62).getMaxValue() / 1e3).isCloseTo(1, withinPercentage(1));
  }
}
