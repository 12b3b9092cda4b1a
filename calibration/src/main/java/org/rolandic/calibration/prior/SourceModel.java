package org.rolandic.calibration.prior;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.geometry.SymmetricEigen;
import org.rolandic.core.signal.Position;

/**
 * Radial dipoles over the sensorimotor cortex as one cap sees them, in a few mixtures of its
 * channels. It rests on positions alone.
 *
 * @param basis [signals][channels], orthonormal; those that get most from that cortex come first
 * @param patterns [sources][signals], for the dipoles under {@link #SOURCES}
 * @param commonMode [signals], what a change at the reference gives
 * @param parities [signals]: 1 for a signal that sees both hemispheres alike, −1 for one that sees
 *     their difference, and between those on a lopsided cap
 */
@API(status = INTERNAL)
public record SourceModel(
    double[][] basis, double[][] patterns, double[] commonMode, double[] parities) {
  static final List<Position> SOURCES =
      Stream.of(
              "FC5 FC3 FC1 FCz FC2 FC4 FC6 C5 C3 C1 Cz C2 C4 C6 CP5 CP3 CP1 CPz CP2 CP4 CP6 P3 Pz P4"
                  .split(" ", -1))
          .map(site -> ElectrodePositions.position(site).orElseThrow())
          .toList();

  /** The skull blurs finer patterns into the electrodes' noise. */
  private static final int MAX_SIGNALS = 32;

  /**
   * So few channels cannot spare their common mode, and are often bipolar whatever their labels.
   */
  private static final int MAX_CHANNELS_WITH_COMMON_MODE = 3;

  /** How far around the motor areas the basis looks, as a standard deviation on the unit sphere. */
  private static final double REGION_WIDTH = 0.45;

  private static final int POINTS_PER_HEMISPHERE = 120;

  /**
   * For one cap.
   *
   * @param leadField what a radial dipole in that direction gives, [channels]
   * @param reference [channels], what a change at the reference gives
   */
  public static SourceModel of(Function<Position, double[]> leadField, double[] reference) {
    double length = Matrices.norm(reference);
    double[] common =
        Matrices.scaled(
            reference,
            reference.length > MAX_CHANNELS_WITH_COMMON_MODE && length > 0 ? 1 / length : 0);
    double[][] right = cortex(leadField, 1);
    double[][] left = cortex(leadField, -1);
    double[][] basis = strongestMixtures(Matrices.stacked(List.of(left, right)), common);
    return new SourceModel(
        basis,
        SOURCES.stream()
            .map(leadField)
            .map(field -> Matrices.apply(basis, field))
            .map(pattern -> Matrices.scaled(pattern, 1 / Matrices.norm(pattern)))
            .toArray(double[][]::new),
        Matrices.apply(basis, common),
        Arrays.stream(basis)
            .mapToDouble(
                signal -> parity(Matrices.apply(left, signal), Matrices.apply(right, signal)))
            .toArray());
  }

  /** The patterns, [points][channels], of one hemisphere: the nearer a motor area the stronger. */
  private static double[][] cortex(Function<Position, double[]> leadField, int side) {
    Position hand =
        ElectrodePositions.position(MotorArea.RIGHT_HEMISPHERE_HAND.site()).orElseThrow();
    Position foot = ElectrodePositions.position(MotorArea.FOOT.site()).orElseThrow();
    double[][] patterns = new double[POINTS_PER_HEMISPHERE][];
    for (int i = 0; i < patterns.length; i++) {
      // A sunflower spiral, folded onto one side, covers it evenly.
      double z = 1 - (i + 0.5) / patterns.length;
      double angle = Math.PI * (i * (Math.sqrt(5) - 1) / 2 % 1);
      double across = Math.sqrt(1 - z * z);
      Position point = new Position(across * Math.sin(angle), across * Math.cos(angle), z);
      double power =
          MotorArea.gaussian(point, hand, REGION_WIDTH)
              + MotorArea.gaussian(point, foot, REGION_WIDTH) / 2;
      patterns[i] =
          Matrices.scaled(
              leadField.apply(new Position(side * point.x(), point.y(), z)), Math.sqrt(power));
    }
    return patterns;
  }

  private static double[][] strongestMixtures(double[][] patterns, double[] common) {
    int channels = common.length;
    double[][] covariance = new double[channels][channels];
    for (double[] pattern : patterns) {
      double[] free = pattern.clone();
      Matrices.add(free, -Matrices.dot(pattern, common), common);
      for (int c = 0; c < channels; c++) {
        Matrices.add(covariance[c], free[c], free);
      }
    }
    SymmetricEigen eigen = new SymmetricEigen(channels);
    eigen.solve(covariance);
    return IntStream.range(0, channels)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -eigen.values()[i]))
        .limit(MAX_SIGNALS)
        .map(i -> eigen.vectors()[i])
        .toArray(double[][]::new);
  }

  private static double parity(double[] left, double[] right) {
    return 2
        * Matrices.dot(left, right)
        / (Matrices.dot(left, left) + Matrices.dot(right, right) + Double.MIN_NORMAL);
  }
}
