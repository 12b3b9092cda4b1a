package org.rolandic.protocol.recording.electrodes;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Position;

/** Brings positions to Rolandic's axes: x to the right ear, y to the nose. */
@API(status = INTERNAL)
public final class HeadAxes {
  /** Odd numbers are on the left, and even ones on the right. */
  private static final Pattern LATERAL = Pattern.compile("(?:FP|[AFCTPO][FCTPO]?)(\\d{1,2})");

  private HeadAxes() {}

  /** From the axes of EEGLAB, CTF and ANT's digitiser: x to the nose, y to the left ear. */
  public static Position fromNoseAndLeft(Position position) {
    return new Position(-position.y(), position.x(), position.z());
  }

  /**
   * For formats that are written with either pair of axes. Labels of the 10-20 system decide, where
   * there are some on both sides.
   *
   * @param declaredNoseAndLeft what holds if the labels do not decide
   */
  public static Map<String, Position> orient(
      Map<String, Position> positions, boolean declaredNoseAndLeft) {
    Position rightward = side(positions, 0).plus(side(positions, 1).times(-1));
    boolean turned =
        rightward.length() > 0 ? -rightward.y() > Math.abs(rightward.x()) : declaredNoseAndLeft;
    Map<String, Position> oriented = new LinkedHashMap<>();
    positions.forEach((label, at) -> oriented.put(label, turned ? fromNoseAndLeft(at) : at));
    return Collections.unmodifiableMap(oriented);
  }

  /** The mean position of the electrodes whose number has this parity; NaN if there are none. */
  private static Position side(Map<String, Position> positions, int parity) {
    Position sum = new Position(0, 0, 0);
    int count = 0;
    for (Map.Entry<String, Position> electrode : positions.entrySet()) {
      Matcher lateral = LATERAL.matcher(Labels.canonical(electrode.getKey()));
      if (lateral.matches() && Integer.parseInt(lateral.group(1)) % 2 == parity) {
        sum = sum.plus(electrode.getValue());
        count++;
      }
    }
    return sum.times(1.0 / count);
  }
}
