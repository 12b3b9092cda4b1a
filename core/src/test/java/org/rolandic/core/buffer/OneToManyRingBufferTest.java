package org.rolandic.core.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OneToManyRingBufferTest {
  @Test
  void shouldTellAnOvertakenReaderHowMuchItMissedAndLeaveOthersAlone() {
    OneToManyRingBuffer ring = new OneToManyRingBuffer(1, 4);
    var slow = ring.readerFrom(0);
    var quick = ring.readerFrom(0);
    double[] rows = new double[8];
    for (int i = 0; i < 10; i++) {
      ring.write(new double[] {i}, new double[] {i}, 1);
      assertThat(quick.read(rows, new double[8])).isOne();
    }

    assertThat(slow.read(rows, new double[8])).isEqualTo(4);
    assertThat(rows).startsWith(6, 7, 8, 9);
    assertThat(slow.missed()).isEqualTo(6);
    assertThat(quick.missed()).isZero();
  }

  @Test
  void shouldKeepTheEndOfAChunkThatIsLargerThanTheRing() {
    OneToManyRingBuffer ring = new OneToManyRingBuffer(1, 2);
    var reader = ring.readerFrom(0);
    ring.write(new double[] {1, 2, 3, 4, 5}, new double[5], 5);

    double[] rows = new double[2];
    assertThat(reader.read(rows, new double[2])).isEqualTo(2);
    assertThat(rows).containsExactly(4, 5);
  }

  @Test
  void shouldNeverShowATornRowWhileTheWriterRaces() {
    int total = 2_000_000;
    OneToManyRingBuffer ring = new OneToManyRingBuffer(16, 32);
    var reader = ring.readerFrom(0);
    var writer =
        CompletableFuture.runAsync(
            () -> {
              double[] row = new double[16];
              for (int i = 0; i < total; i++) {
                Arrays.fill(row, i);
                ring.write(row, row, 1);
              }
            });
    double[] rows = new double[16 * 8];
    double[] stamps = new double[8];
    long read = 0;
    long wrong = 0;
    while (reader.position() < total) {
      int count = reader.read(rows, stamps);
      read += count;
      for (int i = 0; i < count * 16; i++) {
        long expected = reader.position() - count + i / 16;
        wrong += (long) rows[i] == expected && (long) stamps[i / 16] == expected ? 0 : 1;
      }
    }
    writer.join();

    assertThat(wrong).isZero();
    assertThat(read + reader.missed()).isEqualTo(total);
  }
}
