package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StatusLoggerTest {
  private final StatusLogger logger = new StatusLogger();

  @Test
  void shouldLogAMatterOnceThoughItsFigureVaries() {
    assertThat(logged(0, Notice.Kind.RATE.of("only 120"))).hasSize(1);
    assertThat(logged(20, Notice.Kind.RATE.of("only 121"))).isEmpty();
    assertThat(logged(40, Notice.Kind.RATE.of("only 122"))).isEmpty();
    assertThat(logged(80, Notice.Kind.RATE.of("only 123"))).hasSize(1);
  }

  @Test
  void shouldLogNoticesThatBeginAlike() {
    assertThat(
            logged(
                0,
                Notice.Kind.MARKERS.of("The marker stream is gone"),
                Notice.Kind.MARKERS.of("The marker stream is late")))
        .hasSize(2);
  }

  @Test
  void shouldNotLogEveryChangeInTheListOfBadElectrodes() {
    assertThat(logged(0, Notice.Kind.SIGNAL.of("C3"))).hasSize(1);
    assertThat(logged(1, Notice.Kind.SIGNAL.of("C3, C4"))).isEmpty();
    assertThat(logged(11, Notice.Kind.SIGNAL.of("C3, C4"))).hasSize(1);
  }

  private List<Notice> logged(double now, Notice... notices) {
    return logger.update(EngineStatus.Link.SCORING, null, List.of(notices), now);
  }
}
