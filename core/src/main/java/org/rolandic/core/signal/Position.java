package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** A point or a direction in the head: x to the right ear, y to the nose, z up. */
@API(status = STABLE)
public record Position(double x, double y, double z) {
  public double dot(Position other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public Position times(double factor) {
    return new Position(x * factor, y * factor, z * factor);
  }

  public Position plus(Position other) {
    return new Position(x + other.x, y + other.y, z + other.z);
  }

  /** The same direction, with length 1. */
  public Position unit() {
    return times(1 / length());
  }
}
