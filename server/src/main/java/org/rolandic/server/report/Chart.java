package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.List;

/** Curves between two labelled axes. What is added later is drawn on top. */
final class Chart {
  private static final double LEFT = 50;
  private static final double TOP = 8;
  private static final double MARGIN_RIGHT = 10;
  private static final double MARGIN_BELOW = 36;

  private final Axis across;
  private final Axis up;
  private final double right;
  private final double bottom;
  private final List<Markup> parts = new ArrayList<>();

  /** A chart that is one of so many {@link Markup#panels}, so that its letters keep their size. */
  Chart(int panels, double height, Axis across, Axis up) {
    this.across = across;
    this.up = up;
    right = (Markup.columns(panels) == 2 ? 460 : 306) - MARGIN_RIGHT;
    bottom = height - MARGIN_BELOW;
    for (double tick : up.ticks()) {
      parts.add(Markup.line("grid", LEFT, y(tick), right, y(tick)));
      parts.add(Markup.label(LEFT - 5, y(tick) + 4, "end", Axis.text(tick)));
    }
    for (double tick : across.ticks()) {
      parts.add(Markup.line("axis", x(tick), bottom, x(tick), bottom + 4));
      parts.add(Markup.label(x(tick), bottom + 16, "middle", Axis.text(tick)));
    }
    parts.add(Markup.of("<path class='axis' d='M{} {}V{}H{}'/>", LEFT, TOP, bottom, right));
    parts.add(Markup.label((LEFT + right) / 2, bottom + 31, "middle", across.title()));
    parts.add(Markup.upright(12, (TOP + bottom) / 2, "middle", up.title()));
  }

  /** Shades a stretch of the horizontal axis. */
  Chart shade(double from, double to) {
    return add(
        Markup.of(
            "<path class='span' d='M{} {}H{}V{}H{}z'/>", x(from), TOP, x(to), bottom, x(from)));
  }

  /** Draws a dashed line across, at that height. */
  Chart level(double value) {
    return add(Markup.line("mark", LEFT, y(value), right, y(value)));
  }

  /** Draws a dashed line upward, at that place. */
  Chart moment(double value) {
    return add(Markup.line("mark", x(value), TOP, x(value), bottom));
  }

  /** Draws a curve, which breaks where a value is not a number. */
  Chart curve(LineStyle style, double[] places, double[] values) {
    List<Markup> path = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      if (Double.isFinite(values[i])) {
        boolean joined = i > 0 && Double.isFinite(values[i - 1]);
        path.add(Markup.of(joined ? "L{} {}" : "M{} {}", x(places[i]), y(values[i])));
      }
    }
    return add(style.draw(Markup.of("{}", path)));
  }

  /** Draws a dot at each value that is a number. */
  Chart points(LineStyle style, double[] places, double[] values) {
    for (int i = 0; i < places.length; i++) {
      if (Double.isFinite(values[i])) {
        add(
            Markup.of(
                "<circle cx='{}' cy='{}' r='3.5' fill='{}'/>",
                x(places[i]),
                y(values[i]),
                style.colour()));
      }
    }
    return this;
  }

  /** Draws a curve for each class, from [classes][places]. */
  Chart curves(double[] places, double[][] byClass) {
    for (int k = 0; k < byClass.length; k++) {
      curve(LineStyle.ofClass(k), places, byClass[k]);
    }
    return this;
  }

  Markup svg() {
    return Markup.svg(
        right + MARGIN_RIGHT, bottom + MARGIN_BELOW, up.title() + " over " + across.title(), parts);
  }

  private Chart add(Markup part) {
    parts.add(part);
    return this;
  }

  private double x(double value) {
    return LEFT + across.share(value) * (right - LEFT);
  }

  private double y(double value) {
    return bottom - up.share(value) * (bottom - TOP);
  }
}
