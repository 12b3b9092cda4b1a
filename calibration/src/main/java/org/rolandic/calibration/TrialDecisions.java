package org.rolandic.calibration;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.decoder.Decision;

/** Collects the decisions that belong to one trial. */
final class TrialDecisions {
  private final long first;
  private final long last;
  private final int classes;
  private final List<double[]> windows = new ArrayList<>();
  private int valid;

  /** For the decisions from sample {@code first} to sample {@code last} of the decoder's count. */
  TrialDecisions(long first, long last, int classes) {
    this.first = first;
    this.last = last;
    this.classes = classes;
  }

  /**
   * Gives a decision to the trials, in order of time, that it belongs to; drops those that are
   * over.
   */
  static void distribute(Decision decision, Deque<TrialDecisions> open) {
    while (!open.isEmpty() && open.element().last < decision.sample()) {
      open.remove();
    }
    for (TrialDecisions trial : open) {
      if (trial.first > decision.sample()) {
        break;
      }
      trial.windows.add(
          IntStream.range(0, decision.classes()).mapToDouble(decision::probability).toArray());
      trial.valid += decision.valid() ? 1 : 0;
    }
  }

  /** [windows][classes]; one tie if the recording ended before any decision. */
  double[][] windows() {
    return windows.isEmpty() ? new double[1][classes] : windows.toArray(double[][]::new);
  }

  int valid() {
    return valid;
  }
}
