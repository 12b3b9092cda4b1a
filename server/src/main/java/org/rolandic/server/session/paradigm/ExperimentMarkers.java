package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.MarkerText;

/**
 * The markers that Rolandic sends beside the Graz codes and {@link TrialMarkers}, and those that
 * end another's session.
 */
@API(status = INTERNAL)
public final class ExperimentMarkers {
  public static final String CALIBRATION_START = "calibration_start";
  public static final String CALIBRATION_PAUSE = "calibration_pause";
  public static final String CALIBRATION_RESUME = "calibration_resume";
  public static final String CALIBRATION_END = "calibration_end";
  public static final String GAME_START = "game_start";
  public static final String GAME_RESUME = "game_resume";

  static final Set<String> CALIBRATION_STATES =
      Set.of(CALIBRATION_START, CALIBRATION_PAUSE, CALIBRATION_RESUME, CALIBRATION_END);

  /** OpenViBE's end of a session and of an experiment, by number and by name. */
  private static final Set<String> SESSION_ENDS =
      Set.of("1010", "32770", "ovtk_gdf_end_of_session", "ovtk_stimulationid_experimentstop");

  private ExperimentMarkers() {}

  /** The marker of a game's target that asks for this class. */
  public static String target(MentalClass mental) {
    return TrialMarkers.TARGET_PREFIX + mental.name();
  }

  /** Whether another program says with this marker that it has given its last cue. */
  public static boolean endsSession(String marker) {
    return SESSION_ENDS.contains(MarkerText.canonical(marker));
  }
}
