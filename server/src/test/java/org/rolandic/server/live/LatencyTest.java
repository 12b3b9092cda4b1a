package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LatencyTest {
  private final Latency latency = new Latency();

  @Test
  void shouldCountEachDecisionOnceHoweverOftenItIsAsked() {
    for (int milliseconds = 1; milliseconds <= 100; milliseconds++) {
      latency.record(milliseconds / 1e3);
      assertThat(latency.percentiles(milliseconds / 10.0).count()).isEqualTo(milliseconds);
    }

    EngineStatus.Percentiles all = latency.percentiles(10);
    assertThat(all.p50()).isCloseTo(50, withinPercentage(1));
    assertThat(all.p95()).isCloseTo(95, withinPercentage(1));
    assertThat(all.p99()).isCloseTo(99, withinPercentage(1));
    assertThat(all.max()).isCloseTo(100, withinPercentage(1));
  }

  @Test
  void shouldRememberADecisionForHalfAMinuteAndForgetItAfterAWholeOne() {
    latency.percentiles(0);
    latency.record(0.5);

    assertThat(IntStream.rangeClosed(1, 30).mapToLong(now -> latency.percentiles(now).count()))
        .containsOnly(1L);
    latency.record(0.001);
    assertThat(latency.percentiles(31).count()).isEqualTo(2);
    assertThat(latency.percentiles(62).max()).isCloseTo(1, withinPercentage(1));
  }
}
