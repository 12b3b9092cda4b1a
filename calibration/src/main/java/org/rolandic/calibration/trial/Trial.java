package org.rolandic.calibration.trial;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One cue, and what became of it.
 *
 * @param recording the index of its recording among those given
 * @param cue the cue's sample in that recording
 * @param label the index of its class
 * @param leftOut why it is not used, to follow "the trial": "crosses a gap"; null if it is used
 */
@API(status = STABLE)
public record Trial(int recording, long cue, int label, @Nullable String leftOut) {
  public boolean used() {
    return leftOut == null;
  }

  Trial because(String reason) {
    return new Trial(recording, cue, label, reason);
  }

  /** A sentence for each reason that left trials out, with their count. */
  public static List<String> summary(List<Trial> trials) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Trial trial : trials) {
      if (trial.leftOut != null) {
        counts.merge(trial.leftOut, 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .map(
            count ->
                "Left out "
                    + count.getValue()
                    + " of "
                    + trials.size()
                    + (count.getValue() > 1 ? " trials: each " : " trials: it ")
                    + count.getKey()
                    + ".")
        .toList();
  }
}
