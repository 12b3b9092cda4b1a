package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ThinnedTest {
  @Test
  void shouldGiveTheValuesSinceAnyNumberWhereverTheRingWraps() {
    Thinned thinned = new Thinned(1, 250);
    Random random = new Random(1);
    for (int turn = 0; turn < 200; turn++) {
      long end = thinned.written() + random.nextInt(100);
      double[] fresh = LongStream.range(thinned.written(), end).asDoubleStream().toArray();
      thinned.accept(fresh, fresh.length);
      long first = end + 10 - random.nextInt(2000);
      assertThat(thinned.since(0, first))
          .isEqualTo(
              LongStream.range(Math.max(first, thinned.oldest()), end).asDoubleStream().toArray());
    }
    assertThat(thinned.oldest()).isPositive();
  }
}
