package org.rolandic.calibration.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/**
 * Finds the trial that each marker 1023 means. Graz files put it on the trial's start, before the
 * cue; a trial that the person broke off has it after the cue.
 */
final class RejectionMarks {
  /** Without markers for the trials' starts, a cue up to this much later is the one meant. */
  private static final double LONGEST_LEAD_SECONDS = 4;

  private RejectionMarks() {}

  /** The samples of the cues whose trials are rejected. */
  static Set<Long> cuesRejected(Recording recording, List<Trial> trials, Interval interval) {
    Map<String, Optional<GrazCode>> codes = new HashMap<>();
    TreeSet<Long> starts = new TreeSet<>();
    List<Long> marks = new ArrayList<>();
    for (Marker marker : recording.markers()) {
      GrazCode code = codes.computeIfAbsent(marker.text(), GrazCode::of).orElse(null);
      if (code == GrazCode.TRIAL_START) {
        starts.add(marker.sample());
      } else if (code == GrazCode.REJECTED) {
        marks.add(marker.sample());
      }
    }
    TreeSet<Long> cues =
        trials.stream().map(Trial::cue).collect(Collectors.toCollection(TreeSet::new));
    Set<Long> rejected = new HashSet<>();
    for (long mark : marks) {
      Long start = starts.floor(mark);
      Long before = cues.floor(mark);
      Long after = cues.higher(mark);
      if (start != null) {
        Long cue = before != null && before >= start ? before : after;
        Long nextStart = starts.higher(mark);
        if (cue != null && (nextStart == null || cue < nextStart)) {
          rejected.add(cue);
        }
      } else if (before != null
          && mark - before <= Math.max(0, interval.end()) * recording.rate()) {
        rejected.add(before);
      } else if (after != null && after - mark <= LONGEST_LEAD_SECONDS * recording.rate()) {
        rejected.add(after);
      }
    }
    return rejected;
  }
}
