package org.rolandic.server.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Classes in balanced random order, so that stopping at any point leaves about as many of each. */
final class Deck {
  /** Each block holds every class so many times, which also bounds a streak at twice this. */
  private static final int REPEATS = 2;

  private final List<Integer> cards = new ArrayList<>();
  private final Random random;
  private final int block;

  Deck(int classes, int total, Random random) {
    this.random = random;
    block = REPEATS * classes;
    IntStream.range(0, total).forEach(i -> cards.add(i % classes));
    for (int from = 0; from < total; from += block) {
      Collections.shuffle(cards.subList(from, Math.min(total, from + block)), random);
    }
  }

  int left() {
    return cards.size();
  }

  int draw() {
    return cards.remove(0);
  }

  /** Returns a card to some place near the top, where the person cannot foresee it. */
  void putBack(int card) {
    cards.add(random.nextInt(Math.min(block, cards.size()) + 1), card);
  }
}
