package org.rolandic.core.repair;

/** The last few values of a series, and their order statistics. */
final class RecentValues {
  private final double[] ring;
  private final double[] scratch;
  private int next;
  private int size;

  RecentValues(int capacity) {
    ring = new double[capacity];
    scratch = new double[capacity];
  }

  void add(double value) {
    ring[next] = value;
    next = (next + 1) % ring.length;
    size = Math.min(ring.length, size + 1);
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** Forgets all but the newest {@code count}. */
  void keep(int count) {
    size = Math.min(size, count);
  }

  /** The lower median; there must be a value. */
  double median() {
    return ranked(size, (size - 1) / 2);
  }

  /** The value that an eighth of them lie below. */
  double lowOctile() {
    return ranked(size, size / 8);
  }

  double smallest(int newest) {
    return ranked(newest, 0);
  }

  double largest(int newest) {
    return ranked(newest, newest - 1);
  }

  /** Hoare's selection among the newest values, because the JDK's sort may allocate. */
  private double ranked(int newest, int rank) {
    for (int i = 0; i < newest; i++) {
      scratch[i] = ring[Math.floorMod(next - 1 - i, ring.length)];
    }
    int low = 0;
    int high = newest - 1;
    while (low < high) {
      double pivot = scratch[rank];
      int up = low;
      int down = high;
      while (up <= down) {
        while (scratch[up] < pivot) {
          up++;
        }
        while (scratch[down] > pivot) {
          down--;
        }
        if (up <= down) {
          double held = scratch[up];
          scratch[up++] = scratch[down];
          scratch[down--] = held;
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
    return scratch[rank];
  }
}
