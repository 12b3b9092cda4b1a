package org.rolandic.core.cue;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.MarkerText;

/** The markers, besides the classes' own, that start and end the trials of a feedback run. */
@API(status = INTERNAL)
public final class TrialMarkers {
  /** Followed by a class's name, it cues that class. */
  public static final String TARGET_PREFIX = "target_";

  public static final String TARGET_END = "target_end";
  public static final String HIT = "hit";
  public static final String MISS = "miss";
  public static final String GAME_PAUSE = "game_pause";
  public static final String GAME_END = "game_end";

  private static final Set<String> ENDS =
      Set.of(HIT, MISS, TARGET_END, GAME_PAUSE, GAME_END, GrazCode.TRIAL_END.text());

  private TrialMarkers() {}

  /** The classes as a game cues them: by {@code target_<name>}. */
  public static List<MentalClass> asTargets(List<MentalClass> classes) {
    return classes.stream()
        .map(
            mental ->
                new MentalClass(
                    mental.name(), List.of(TARGET_PREFIX + mental.name()), mental.rest()))
        .toList();
  }

  /** As {@link CueMatcher#label}, but a game's targets are cues too. */
  public static int label(List<MentalClass> classes, String marker) {
    int label = CueMatcher.label(classes, marker);
    return label != CueMatcher.NONE ? label : CueMatcher.label(asTargets(classes), marker);
  }

  /** Whether the person stops imagining at that marker. */
  public static boolean endsTrial(String marker) {
    return ENDS.contains(MarkerText.canonical(marker));
  }
}
