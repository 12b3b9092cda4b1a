package org.rolandic.server.session;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.MarkerText;
import org.rolandic.server.live.TimedMarker;

/** A run whose cues come from another program, a trigger channel or a script. It only counts. */
final class ExternalCues implements Run {
  /** OpenViBE's end of a session and of an experiment, by number and by name. */
  private static final Set<String> ENDS =
      Set.of("1010", "32770", "ovtk_gdf_end_of_session", "ovtk_stimulationid_experimentstop");

  /** The last trial's samples get so many seconds to arrive. */
  private static final double TAIL = 0.5;

  private static final int OTHERS_KEPT = 8;

  private final Set<String> others = new LinkedHashSet<>();
  private final Plan plan;
  private final List<MentalClass> classes;
  private final int[] counts;
  private final int[] before;
  private double listeningSince = Double.POSITIVE_INFINITY;
  private double lastCue = Double.NEGATIVE_INFINITY;
  private int lastClass = -1;
  private boolean lastCounts;
  private boolean ended;

  /** Adds each cue to {@code counts}, which has a place for each class. */
  ExternalCues(Plan plan, int[] counts) {
    this.plan = plan;
    this.counts = counts;
    classes = plan.mentalClasses();
    before = counts.clone();
  }

  @Override
  public void heard(TimedMarker marker) {
    if (marker.time() < listeningSince) {
      return;
    }
    String text = MarkerText.canonical(marker.text());
    noteIfOther(marker.text());
    ended |= lastClass >= 0 && ENDS.contains(text);
    boolean inTrial = marker.time() - lastCue < plan.timing().cue();
    if (inTrial && lastCounts && text.equals(GrazCode.REJECTED.text())) {
      counts[lastClass]--;
      lastCounts = false;
    }
    for (int k = 0; k < classes.size(); k++) {
      // Some programs send a class twice, as a preview and at the onset.
      boolean again = inTrial && lastCounts && k == lastClass;
      // Cues beyond the goal are not waited for, or a brisk program would never be done with.
      if (classes.get(k).isCuedBy(marker.text()) && (again || !enough())) {
        counts[k] += again ? 0 : 1;
        lastClass = k;
        lastCue = marker.time();
        lastCounts = true;
      }
    }
  }

  @Override
  public boolean advance(double now) {
    return (ended || enough()) && now - lastCue >= plan.timing().cue() + TAIL;
  }

  @Override
  public void interrupt(double now) {
    listeningSince = Double.POSITIVE_INFINITY;
  }

  @Override
  public void proceed(double now) {
    listeningSince = Math.min(listeningSince, now);
  }

  @Override
  public List<String> otherMarkers() {
    return List.copyOf(others);
  }

  private void noteIfOther(String text) {
    if (others.size() < OTHERS_KEPT
        && !text.startsWith(Events.CALIBRATION)
        && classes.stream().noneMatch(mental -> mental.isCuedBy(text))) {
      others.add(text.substring(0, Math.min(text.length(), 40)));
    }
  }

  private boolean enough() {
    int[] awaited =
        IntStream.range(0, counts.length)
            .filter(k -> !plan.classes().isEmpty() || counts[k] > 0)
            .toArray();
    return plan.trials() > 0
        && awaited.length >= 2
        && Arrays.stream(awaited).allMatch(k -> counts[k] - before[k] >= plan.trials());
  }
}
