package org.rolandic.server.simulation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.cue.EyesBlock;
import org.rolandic.core.signal.GrazCode;
import org.rolandic.core.signal.MarkerText;

/** What a simulated person is doing. */
@API(status = INTERNAL)
public enum Imagery {
  REST,
  LEFT,
  RIGHT,
  FOOT,
  TONGUE,
  EYES_CLOSED;

  private static final Set<String> END_MARKERS =
      Set.of(
          "768",
          "786",
          "800",
          "1023",
          "hit",
          "miss",
          "target_rest",
          "target_end",
          "game_pause",
          "game_end",
          EyesBlock.OPEN,
          EyesBlock.END);

  /**
   * What a marker asks for: a Graz cue, a game's {@code target_left} and the like, {@code
   * eyes_closed}, or an end to those. Empty for any other marker.
   */
  public static Optional<Imagery> cuedBy(String marker) {
    String text = MarkerText.canonical(marker);
    if (END_MARKERS.contains(text)) {
      return Optional.of(REST);
    }
    if (text.equals(EyesBlock.CLOSED)) {
      return Optional.of(EYES_CLOSED);
    }
    return GrazCode.of(text.replaceFirst("^target_", ""))
        .filter(GrazCode.CUES::contains)
        .map(cue -> valueOf(cue.name()));
  }
}
