package org.rolandic.calibration.head;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.signal.Position;

/**
 * A head of concentric shells: brain, fluid, skull and scalp. Potentials are the exact Legendre
 * series, against a reference at infinity.
 */
@API(status = INTERNAL)
public final class SphereHead {
  private static final int TERMS = 200;

  /** The classic four shells, whose skull conducts an eightieth as well as the brain. */
  public static final SphereHead STANDARD = fourShells(0.004);

  /**
   * The same with a twentieth, as measured in living people (Zhang, van Drongelen and He, Applied
   * Physics Letters 89(22), 2006). Its patterns are sharper.
   */
  public static final SphereHead IN_VIVO = fourShells(0.0165);

  private final double radius;
  private final double brainRadius;
  private final double[] transfer = new double[TERMS + 1];

  /**
   * Describes the shells, from the inside out.
   *
   * @param radius of the scalp, in metres
   * @param shells each shell's outer radius as a share of it, ending in 1
   * @param conductivities in S/m
   */
  public SphereHead(double radius, double[] shells, double[] conductivities) {
    this.radius = radius;
    brainRadius = radius * shells[0];
    for (int n = 1; n <= TERMS; n++) {
      transfer[n] =
          transfer(n, shells, conductivities) / (4 * Math.PI * conductivities[0] * radius * radius);
    }
  }

  private static SphereHead fourShells(double skullConductivity) {
    return new SphereHead(
        0.09, new double[] {0.90, 0.92, 0.97, 1}, new double[] {0.33, 1, skullConductivity, 0.33});
  }

  /** In metres. */
  public double brainRadius() {
    return brainRadius;
  }

  /**
   * The potential at each electrode, in volts.
   *
   * @param source where the dipole is, in metres, inside the brain
   * @param moment in ampere-metres
   * @param electrodes their directions from the centre
   */
  public double[] leadField(Position source, Position moment, List<Position> electrodes) {
    if (!(source.length() > 0 && source.length() <= brainRadius * (1 + 1e-9))) {
      throw new IllegalArgumentException("A source must lie in the brain, off its very centre");
    }
    return electrodes.stream().mapToDouble(e -> potential(source, moment, e.unit())).toArray();
  }

  private double potential(Position source, Position moment, Position electrode) {
    double cosine = source.unit().dot(electrode);
    double radial = moment.dot(source.unit());
    double tangential = moment.dot(electrode) - radial * cosine;
    double eccentricity = source.length() / radius;
    double previous = 1;
    double legendre = cosine;
    double slope = 1;
    double falloff = 1;
    double sum = 0;
    for (int n = 1; n <= TERMS && falloff > 1e-10; n++) {
      sum += transfer[n] * falloff * (n * radial * legendre + tangential * slope);
      double next = ((2 * n + 1) * cosine * legendre - n * previous) / (n + 1);
      slope = (n + 1) * legendre + cosine * slope;
      previous = legendre;
      legendre = next;
      falloff *= eccentricity;
    }
    return sum;
  }

  /**
   * The scalp potential of harmonic n for a unit source term. It starts from a potential of 1 and
   * no current at the scalp, and carries both inward through each boundary.
   */
  private static double transfer(int n, double[] shells, double[] conductivities) {
    double rising = (n + 1.0) / (2 * n + 1);
    double falling = n / (2.0 * n + 1);
    for (int s = shells.length - 1; s > 0; s--) {
      double ratio = shells[s - 1] / shells[s];
      rising *= Math.pow(ratio, n);
      falling /= Math.pow(ratio, n + 1.0);
      double potential = rising + falling;
      double gradient =
          conductivities[s] / conductivities[s - 1] * (n * rising - (n + 1) * falling);
      falling = (n * potential - gradient) / (2 * n + 1);
      rising = potential - falling;
    }
    return 1 / (falling * Math.pow(shells[0], n + 1.0));
  }
}
