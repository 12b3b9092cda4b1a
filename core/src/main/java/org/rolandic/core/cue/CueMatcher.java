package org.rolandic.core.cue;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.model.MentalClass;

/** Finds the class that a marker cues. */
@API(status = INTERNAL)
public final class CueMatcher {
  /** The marker cues no class. */
  public static final int NONE = -1;

  /** The marker cues several classes, as overlapping wildcards can. It gives no trial. */
  public static final int AMBIGUOUS = -2;

  /**
   * Cues at most this far apart are one event: one trial if they agree on the class, and none if
   * they do not.
   */
  public static final double SAME_EVENT_SECONDS = 0.05;

  private CueMatcher() {}

  /** The index of the class that the marker cues, {@link #NONE} or {@link #AMBIGUOUS}. */
  public static int label(List<MentalClass> classes, String marker) {
    int label = NONE;
    for (int k = 0; k < classes.size(); k++) {
      if (classes.get(k).isCuedBy(marker)) {
        label = label == NONE ? k : AMBIGUOUS;
      }
    }
    return label;
  }
}
