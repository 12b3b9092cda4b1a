package org.rolandic.calibration;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Interval;

/** Collects the decisions that belong to one trial. */
final class TrialDecisions {
  private final long first;
  private final long last;
  private final int classes;
  private final List<double[]> windows = new ArrayList<>();
  private int valid;

  /**
   * For the cue at that sample of the decoder's count, with decisions {@code step} samples apart.
   */
  TrialDecisions(Model model, long cue, int step) {
    classes = model.classes().size();
    Interval interval = model.interval();
    first =
        model
            .cued()
            .map(course -> course.due(cue / model.decimation()) * model.decimation() - 1)
            .orElse(cue + Math.round((interval.start() + model.window()) * model.rate()) - 1);
    long end =
        model.cued().isPresent() ? first : cue + Math.round(interval.end() * model.rate()) - 1;
    // Where the window is as long as the interval, the first decision after it stands in.
    last = Math.max(end, first + step - 1);
  }

  /**
   * Gives a decision to the trials, in order of time, that it belongs to; drops those that are
   * over.
   */
  static void share(Decision decision, Deque<TrialDecisions> open) {
    while (!open.isEmpty() && open.element().last < decision.sample()) {
      open.remove();
    }
    for (TrialDecisions tally : open) {
      if (tally.first > decision.sample()) {
        break;
      }
      tally.windows.add(
          IntStream.range(0, decision.classes()).mapToDouble(decision::probability).toArray());
      tally.valid += decision.valid() ? 1 : 0;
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
