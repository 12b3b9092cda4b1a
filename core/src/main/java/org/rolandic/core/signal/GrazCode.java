package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;

/** The event codes of the Graz protocol, under each spelling that programs send. */
@API(status = STABLE)
public enum GrazCode {
  TRIAL_START(768, "start_of_trial"),
  LEFT(769, "left"),
  RIGHT(770, "right"),
  FOOT(771, "foot", "feet"),
  TONGUE(772, "tongue"),
  FEEDBACK(781, "feedback_continuous"),
  CROSS(786, "cross_on_screen"),
  TRIAL_END(800, "end_of_trial"),
  REJECTED(1023, "rejection", "artifact_rejection");

  /** The cues, in the order in which their classes pull: −x, +x, −y, +y. */
  public static final List<GrazCode> CUES = List.of(LEFT, RIGHT, FOOT, TONGUE);

  private final int code;
  private final String names;

  GrazCode(int code, String... names) {
    this.code = code;
    this.names = String.join("|", names);
  }

  /** The marker text that Rolandic sends for it. */
  public String text() {
    return Integer.toString(code);
  }

  /** The name of the class that a cue asks for. */
  public String className() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The code that a marker spells, if any. */
  public static Optional<GrazCode> of(String marker) {
    String plain = MarkerText.plain(marker).replaceFirst("^ovtk_gdf_", "");
    return Arrays.stream(values())
        .filter(graz -> plain.equals(graz.text()) || plain.matches(graz.names))
        .findFirst();
  }
}
