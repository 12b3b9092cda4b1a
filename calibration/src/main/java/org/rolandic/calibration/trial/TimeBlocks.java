package org.rolandic.calibration.trial;

import java.util.Arrays;

/** Cuts a sequence of trials into the blocks of time that validation holds out. */
final class TimeBlocks {
  private TimeBlocks() {}

  /**
   * Each trial's block. They are unbroken stretches of time, unless a class lies so unevenly that a
   * fold inside a fold would lose it; then each class is cut in its own order of time.
   */
  static int[] of(int[] labels, int classes, int most) {
    int[] counts = new int[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    int blocks = Math.min(most, Arrays.stream(counts).min().orElseThrow());
    int[] block = new int[labels.length];
    int[][] spread = new int[classes][blocks];
    for (int i = 0; i < labels.length; i++) {
      block[i] = i * blocks / labels.length;
      spread[labels[i]][block[i]]++;
    }
    if (Arrays.stream(spread).allMatch(TimeBlocks::survivesNesting)) {
      return block;
    }
    int[] seen = new int[classes];
    for (int i = 0; i < labels.length; i++) {
      block[i] = seen[labels[i]]++ * blocks / counts[labels[i]];
    }
    return block;
  }

  /** Whether any two blocks together still hold two trials of the class. */
  private static boolean survivesNesting(int[] perBlock) {
    return Arrays.stream(perBlock).sorted().limit(2).sum() >= 2;
  }
}
