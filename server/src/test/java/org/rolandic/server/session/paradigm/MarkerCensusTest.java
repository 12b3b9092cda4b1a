package org.rolandic.server.session.paradigm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;

class MarkerCensusTest {
  private final MarkerCensus census = new MarkerCensus();

  @Test
  void shouldPutAWildcardForACounterButKeepNumbersThatNameClasses() {
    for (int trial = 0; trial < 6; trial++) {
      census.add("{\"class\": " + trial % 2 + ", \"trial\": " + trial + "}");
      census.add("mi,2," + trial % 2 + ",1.50");
    }
    List.of("T0", "T1", "T2").forEach(census::add);

    assertThat(census.kinds())
        .extracting(MarkerCensus.Kind::marker, MarkerCensus.Kind::count)
        .containsExactly(
            tuple("T0", 1),
            tuple("T1", 1),
            tuple("T2", 1),
            tuple("mi,2,0,1.50", 3),
            tuple("mi,2,1,1.50", 3),
            tuple("{\"class\": 0, \"trial\": *}", 3),
            tuple("{\"class\": 1, \"trial\": *}", 3));
  }
}
