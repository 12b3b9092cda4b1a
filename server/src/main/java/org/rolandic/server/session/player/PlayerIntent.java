package org.rolandic.server.session.player;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.model.MentalClass;
import org.rolandic.server.session.paradigm.ExperimentMarkers;
import org.rolandic.server.simulation.Imagery;

/** What the simulated person imagines: what was cued last, unless the user overrules it. */
@API(status = INTERNAL)
public final class PlayerIntent {
  private record UserChoice(Imagery imagery, double until) {}

  private volatile Imagery cued = Imagery.REST;
  private volatile UserChoice userChoice = new UserChoice(Imagery.REST, Double.NEGATIVE_INFINITY);

  /** Any thread may call it. */
  public void onMarker(String marker) {
    cued =
        marker.equals(TrialMarkers.GAME_END) || marker.equals(TrialMarkers.TARGET_END)
            ? Imagery.REST
            : Imagery.cuedBy(marker).orElse(cued);
  }

  /** Any thread may call it. */
  public void overrule(Imagery imagery, double until) {
    userChoice = new UserChoice(imagery, until);
  }

  /**
   * The imagery at that time.
   *
   * @param chosen the class that the person picks in a game without cues; else null
   */
  public Imagery at(double now, @Nullable MentalClass chosen) {
    UserChoice user = userChoice;
    if (now < user.until()) {
      return user.imagery();
    }
    return chosen == null
        ? cued
        : Imagery.cuedBy(ExperimentMarkers.target(chosen)).orElse(Imagery.REST);
  }
}
