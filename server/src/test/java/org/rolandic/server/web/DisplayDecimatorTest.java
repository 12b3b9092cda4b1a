package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class DisplayDecimatorTest {
  @Test
  void shouldGiveTheValuesSinceAnyNumberWhereverTheRingWraps() {
    DisplayDecimator decimator = new DisplayDecimator(1, 250);
    Random random = new Random(1);
    for (int turn = 0; turn < 200; turn++) {
      long end = decimator.written() + random.nextInt(100);
      double[] fresh = LongStream.range(decimator.written(), end).asDoubleStream().toArray();
      decimator.accept(fresh, fresh.length);
      long first = end + 10 - random.nextInt(2000);
      assertThat(decimator.since(0, first))
          .isEqualTo(
              LongStream.range(Math.max(first, decimator.oldest()), end)
                  .asDoubleStream()
                  .toArray());
    }
    assertThat(decimator.oldest()).isPositive();
  }
}
