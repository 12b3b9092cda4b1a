package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;

/**
 * Weights on a head seen from above, interpolated with Hardy's multiquadrics. Only the area that
 * the electrodes span is coloured, because nothing is known of the rest.
 */
final class ScalpMap implements WeightDrawing {
  static final int FEWEST_SITES = 5;

  private static final double SHARE_WITH_SITES = 0.75;
  private static final int MOST_LABELS = 21;
  private static final int PIXELS = 64;

  /** Lengths are in the drawing's units; the head's middle is at (0, 0). */
  private static final double HALF_WIDTH = 75;

  private static final double RADIUS = 62;
  private static final double BORDER = 11;
  private static final double ROUNDING = 5;
  private static final double LABEL_WIDTH = 15;
  private static final double LABEL_HEIGHT = 8;

  /** Keeps the equations solvable when two channels share a place. */
  private static final double RIDGE = 1e-3;

  private final List<Channel> channels;
  private final List<Site> sites;
  private final double headRadius;
  private final DecompositionSolver solver;

  private record Site(int channel, double x, double y) {
    /** The distance from the middle follows the angle from the top, and is 1 at ears and nasion. */
    static Site of(int channel, Position direction) {
      double distance = Math.acos(Math.max(-1, Math.min(1, direction.z()))) / (Math.PI / 2);
      double bearing = Math.atan2(direction.x(), direction.y());
      return new Site(channel, distance * Math.sin(bearing), -distance * Math.cos(bearing));
    }

    double kernel(double atX, double atY) {
      return Math.sqrt((atX - x) * (atX - x) + (atY - y) * (atY - y) + ROUNDING * ROUNDING);
    }
  }

  ScalpMap(List<Channel> channels) {
    this.channels = channels;
    List<Site> unit = sitesOf(channels);
    headRadius = RADIUS / unit.stream().mapToDouble(s -> Math.hypot(s.x, s.y)).reduce(1, Math::max);
    sites =
        unit.stream().map(s -> new Site(s.channel, s.x * headRadius, s.y * headRadius)).toList();
    double[][] kernels = new double[sites.size()][];
    for (int i = 0; i < kernels.length; i++) {
      Site at = sites.get(i);
      kernels[i] = sites.stream().mapToDouble(site -> site.kernel(at.x, at.y)).toArray();
      kernels[i][i] -= RIDGE;
    }
    solver = new LUDecomposition(MatrixUtils.createRealMatrix(kernels)).getSolver();
  }

  static boolean suits(List<Channel> channels) {
    return sitesOf(channels).size() >= Math.max(FEWEST_SITES, SHARE_WITH_SITES * channels.size());
  }

  @Override
  public Markup draw(String title, double[] weights) {
    Markup map =
        Markup.of(
            "<image width='{}' height='{}' style='clip-path:polygon({})' href='{}'/>"
                + "<g transform='translate({} {})'>{}{}</g>{}",
            2 * HALF_WIDTH,
            2 * HALF_WIDTH,
            outline(),
            ColourScale.SIGNED.picture(shares(weights)),
            HALF_WIDTH,
            HALF_WIDTH,
            head(),
            electrodes(),
            Markup.label(HALF_WIDTH, 2 * HALF_WIDTH + 6, "middle", title));
    return Markup.svg(2 * HALF_WIDTH, 2 * HALF_WIDTH + 12, title, map);
  }

  @Override
  public String guide() {
    List<String> absent =
        channels.stream()
            .filter(channel -> TenFive.position(channel).isEmpty())
            .map(Channel::label)
            .toList();
    return "Heads are seen from above, nose up, with the left ear on the left."
        + (absent.isEmpty()
            ? ""
            : " Not drawn, for want of a position: " + Text.list(absent) + ".");
  }

  /**
   * The interpolated weights as shares of the scale, [rows from the nose][columns from the left].
   */
  double[][] shares(double[] weights) {
    double[] known = sites.stream().mapToDouble(site -> weights[site.channel]).toArray();
    double[] strengths = solver.solve(new ArrayRealVector(known)).toArray();
    double[][] shares = new double[PIXELS][PIXELS];
    for (int row = 0; row < PIXELS; row++) {
      for (int column = 0; column < PIXELS; column++) {
        double sum = 0;
        for (int i = 0; i < strengths.length; i++) {
          sum += strengths[i] * sites.get(i).kernel(middleOf(column), middleOf(row));
        }
        shares[row][column] = SCALE.share(sum);
      }
    }
    return shares;
  }

  private static double middleOf(int pixel) {
    return HALF_WIDTH * ((2 * pixel + 1.0) / PIXELS - 1);
  }

  /** The electrodes' convex hull with a border: in each direction, the farthest one. */
  private Markup outline() {
    int corners = 72;
    return Markup.each(
        corners,
        i -> {
          double dx = Math.cos(2 * Math.PI * i / corners);
          double dy = Math.sin(2 * Math.PI * i / corners);
          Site far = Collections.max(sites, Comparator.comparingDouble(s -> s.x * dx + s.y * dy));
          double x = far.x + BORDER * dx;
          double y = far.y + BORDER * dy;
          double inward = Math.min(1, RADIUS / Math.hypot(x, y));
          return Markup.of(
              i == 0 ? "{}px {}px" : ",{}px {}px",
              HALF_WIDTH + inward * x,
              HALF_WIDTH + inward * y);
        });
  }

  private Markup head() {
    double r = headRadius;
    return Markup.of(
        "<circle class='head' r='{}'/><path class='head' d='M-7 {}l7 -8l7 8"
            + "M{} -9c-7 -4 -7 22 0 18M{} -9c7 -4 7 22 0 18'/>",
        r,
        0.4 - r,
        0.6 - r,
        r - 0.6);
  }

  private Markup electrodes() {
    if (sites.size() <= MOST_LABELS && sites.stream().allMatch(this::hasRoomForLabel)) {
      return Markup.each(
          sites.size(),
          i ->
              Markup.of(
                  "<text class='site' x='{}' y='{}' text-anchor='middle'>{}</text>",
                  sites.get(i).x,
                  sites.get(i).y + 2.5,
                  ChannelNames.clipped(channels.get(sites.get(i).channel), 5)));
    }
    return Markup.of(
        "<path class='dots' stroke-width='{}' d='{}'/>",
        Math.min(1.8, 14 / Math.sqrt(sites.size())),
        sites.stream().map(site -> Markup.of("M{} {}h0", site.x, site.y)).toList());
  }

  private boolean hasRoomForLabel(Site site) {
    return sites.stream()
            .filter(
                s -> Math.abs(s.x - site.x) < LABEL_WIDTH && Math.abs(s.y - site.y) < LABEL_HEIGHT)
            .count()
        == 1;
  }

  private static List<Site> sitesOf(List<Channel> channels) {
    List<Site> sites = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      int channel = c;
      TenFive.position(channels.get(c)).ifPresent(place -> sites.add(Site.of(channel, place)));
    }
    return sites;
  }
}
