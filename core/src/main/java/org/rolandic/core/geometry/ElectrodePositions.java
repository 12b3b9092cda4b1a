package org.rolandic.core.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Labels;
import org.rolandic.core.signal.Position;

/**
 * The 10-05 system (Oostenveld and Praamstra, 2001) on a unit sphere whose equator runs through the
 * nasion, the ears and the inion. Positions follow from the system's rules, so there is no table.
 */
@API(status = INTERNAL)
public final class ElectrodePositions {
  /** Five per cent of the way from nasion to inion. */
  private static final double STEP_RADIANS = Math.toRadians(9);

  /** From the nasion back. Rows over the temples have a second name, used from column 7 outward. */
  private static final List<String> ROWS =
      List.of(
          "N NFP FP AFP AF AFF F FFC/FFT FC/FT FCC/FTT C/T CCP/TTP CP/TP CPP/TPP P PPO PO POO O OI I"
              .split(" ", -1));

  private static final Pattern NAME = Pattern.compile("([A-Z]+?)(?:Z|([1-9]|10)(H?))");
  private static final int MIDDLE_ROW = 10;
  private static final int TEMPLE = 8;

  private ElectrodePositions() {}

  /** The direction of the electrode with that label, in any spelling; empty for other labels. */
  public static Optional<Position> position(String label) {
    Matcher name = NAME.matcher(Labels.canonical(label));
    if (!name.matches()) {
      return Optional.empty();
    }
    int number = name.group(2) == null ? 0 : Integer.parseInt(name.group(2));
    int column = number == 0 ? 0 : (number + 1) / 2 * 2 - name.group(3).length();
    double side = number % 2 == 0 ? 1 : -1;
    for (int row = 0; row < ROWS.size(); row++) {
      List<String> names = List.of(ROWS.get(row).split("/", -1));
      if (name.group(1).equals(names.get(column < TEMPLE - 1 ? 0 : names.size() - 1))) {
        double front = row <= MIDDLE_ROW ? 1 : -1;
        return frontRight(MIDDLE_ROW - Math.abs(row - MIDDLE_ROW), column)
            .map(p -> new Position(side * p.x(), front * p.y(), p.z()));
      }
    }
    return Optional.empty();
  }

  /**
   * A channel's direction from the centre of the head: by its label, or else as its source says.
   */
  public static Optional<Position> position(Channel channel) {
    return position(channel.label())
        .or(
            () ->
                Optional.ofNullable(channel.position())
                    .filter(p -> p.length() > 0)
                    .map(Position::unit));
  }

  private static Optional<Position> frontRight(int row, int column) {
    if (row <= 2) {
      return column <= 2 ? Optional.of(polar(MIDDLE_ROW - row, column)) : Optional.empty();
    }
    if (column >= TEMPLE) {
      return Optional.of(polar(column, row));
    }
    // A row is the circle through its midline point and both temples, cut into equal arcs.
    Position middle = polar(MIDDLE_ROW - row, 0);
    Position temple = polar(TEMPLE, row);
    Position inward = new Position(0, temple.y() - middle.y(), temple.z() - middle.z());
    double depth = inward.length();
    double radius = (depth * depth + temple.x() * temple.x()) / (2 * depth);
    double angle = Math.atan2(temple.x(), radius - depth) * column / TEMPLE;
    return Optional.of(
        middle
            .plus(inward.unit().times(radius * (1 - Math.cos(angle))))
            .plus(new Position(radius * Math.sin(angle), 0, 0)));
  }

  private static Position polar(int stepsFromTop, int stepsFromNose) {
    double across = Math.sin(stepsFromTop * STEP_RADIANS);
    return new Position(
        across * Math.sin(stepsFromNose * STEP_RADIANS),
        across * Math.cos(stepsFromNose * STEP_RADIANS),
        Math.cos(stepsFromTop * STEP_RADIANS));
  }
}
