package org.rolandic.core.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The values that went with the newest decisions, in a ring that is allocated once. */
final class DecisionHistory {
  private final long[] samples;
  private final boolean[] valid;
  private final double[][] values;
  private int next;

  DecisionHistory(int capacity, int width) {
    samples = new long[capacity];
    Arrays.fill(samples, Long.MIN_VALUE);
    valid = new boolean[capacity];
    values = new double[capacity][width];
  }

  void add(Decision decision, double[] row) {
    samples[next] = decision.sample();
    valid[next] = decision.valid();
    System.arraycopy(row, 0, values[next], 0, row.length);
    next = (next + 1) % samples.length;
  }

  /** Copies, oldest first, for the decisions at those samples; none if any of them was invalid. */
  double[][] between(long first, long last) {
    List<double[]> rows = new ArrayList<>();
    for (int age = 0; age < samples.length; age++) {
      int i = (next + age) % samples.length;
      if (samples[i] >= first && samples[i] <= last) {
        if (!valid[i]) {
          return new double[0][];
        }
        rows.add(values[i].clone());
      }
    }
    return rows.toArray(new double[0][]);
  }
}
