package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Classes in balanced random order, so that stopping at any point leaves about as many of each. */
@API(status = INTERNAL)
public final class TrialSequence {
  /** Each block holds every class this often, which also bounds a streak at twice this. */
  private static final int REPEATS_PER_BLOCK = 2;

  private final List<Integer> labels = new ArrayList<>();
  private final Random random;
  private final int blockLength;

  public TrialSequence(int classes, int total, Random random) {
    this.random = random;
    blockLength = REPEATS_PER_BLOCK * classes;
    IntStream.range(0, total).forEach(i -> labels.add(i % classes));
    for (int from = 0; from < total; from += blockLength) {
      Collections.shuffle(labels.subList(from, Math.min(total, from + blockLength)), random);
    }
  }

  public int remaining() {
    return labels.size();
  }

  /** Takes the index of the next trial's class. */
  public int next() {
    return labels.remove(0);
  }

  /** Gives a trial again within the next block, at a place that the person cannot foresee. */
  void repeat(int label) {
    labels.add(random.nextInt(Math.min(blockLength, labels.size()) + 1), label);
  }
}
