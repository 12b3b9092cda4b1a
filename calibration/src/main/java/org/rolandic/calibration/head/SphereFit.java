package org.rolandic.calibration.head;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.geometry.Cholesky;
import org.rolandic.core.geometry.SymmetricEigen;
import org.rolandic.core.signal.Position;

/** Finds the centre of the head from measured electrode positions. */
@API(status = INTERNAL)
public final class SphereFit {
  private static final int MIN_POINTS = 8;

  /** Points whose least variance is below this share of their greatest lie in a plane. */
  private static final double MIN_VARIANCE_RATIO = 1e-3;

  private SphereFit() {}

  /**
   * The centre of the sphere that fits the points best. Digitisers put their origin between the
   * ears, some centimetres below it. Few points, or points in a plane, keep their origin.
   */
  public static Position centre(List<Position> points) {
    if (points.size() < MIN_POINTS) {
      return new Position(0, 0, 0);
    }
    double[][] rows =
        points.stream().map(p -> new double[] {p.x(), p.y(), p.z()}).toArray(double[][]::new);
    double[] mean = Matrices.meanRow(rows);
    // ‖p − c‖² = r² is linear in c once the mean over the points is taken off.
    double[][] scatter = new double[3][3];
    double[] offset = new double[3];
    for (double[] row : rows) {
      double[] point = Matrices.minus(row, mean);
      for (int i = 0; i < 3; i++) {
        Matrices.add(scatter[i], point[i], point);
      }
      Matrices.add(offset, Matrices.dot(point, point) / 2, point);
    }
    SymmetricEigen eigen = new SymmetricEigen(3);
    eigen.solve(Matrices.scaled(scatter, 1));
    double[] variances = Arrays.stream(eigen.values()).sorted().toArray();
    if (!(variances[0] > MIN_VARIANCE_RATIO * variances[2])) {
      return new Position(0, 0, 0);
    }
    Cholesky.factor(scatter);
    Cholesky.solve(scatter, offset);
    return new Position(mean[0] + offset[0], mean[1] + offset[1], mean[2] + offset[2]);
  }
}
