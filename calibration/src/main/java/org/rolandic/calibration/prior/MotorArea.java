package org.rolandic.calibration.prior;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.signal.Position;

/** The parts of the sensorimotor cortex whose rhythms imagery lowers. */
@API(status = INTERNAL)
public enum MotorArea {
  LEFT_HEMISPHERE_HAND("C3", "CP3"),
  RIGHT_HEMISPHERE_HAND("C4", "CP4"),
  FOOT("Cz", "CPz");

  /** The standard deviation of an area on the unit sphere: 2 cm, and the beams blur it further. */
  private static final double WIDTH = 0.22;

  private final String site;
  private final String behind;

  MotorArea(String site, String behind) {
    this.site = site;
    this.behind = behind;
  }

  /** The 10-05 site over it. */
  public String site() {
    return site;
  }

  /** From 1 at its centre to 0, for a direction from the centre of the head. */
  double nearness(Position direction) {
    // The mu rhythm arises just behind the central sulcus: a third of the way to the next row.
    Position centre =
        ElectrodePositions.position(site)
            .orElseThrow()
            .times(2)
            .plus(ElectrodePositions.position(behind).orElseThrow())
            .unit();
    return gaussian(direction, centre, WIDTH);
  }

  /** exp(−‖a − b‖² / 2σ²) for two directions of length 1. */
  static double gaussian(Position a, Position b, double width) {
    return Math.exp((a.dot(b) - 1) / (width * width));
  }
}
