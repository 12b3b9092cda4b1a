package org.rolandic.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Right and wrong commands against false ones, as an SVG picture. */
final class TradeOffChart {
  private static final List<String> COLOURS = List.of("#0072b2", "#009e73", "#d55e00", "#777777");
  private static final int MAX_FALSE_PER_MINUTE = 5;
  private static final double LEFT = 56;
  private static final double RIGHT = 620;
  private static final double TOP = 70;
  private static final double BOTTOM = 350;

  /** The result of one setting. */
  record Point(double falsePerMinute, int right, int wrong, int trials) {}

  private final Map<String, List<Point>> curves = new LinkedHashMap<>();
  private int trials = 1;

  void add(String curve, Point point) {
    curves.computeIfAbsent(curve, name -> new ArrayList<>()).add(point);
    trials = Math.max(trials, point.trials);
  }

  String toSvg() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 400' font-family='sans-serif' font-size='13'>");
    lines.add("<rect width='640' height='400' fill='#fff'/>");
    lines.add(
        format(
            "<clipPath id='plot'><rect x='%.1f' width='%.1f' height='400'/></clipPath>",
            LEFT - 4, RIGHT - LEFT + 4));
    addAxes(lines);
    int index = 0;
    for (Map.Entry<String, List<Point>> curve : curves.entrySet()) {
      String colour = COLOURS.get(index % COLOURS.size());
      int row = index / 2;
      lines.add(
          format(
              "<text x='%.1f' y='%d' fill='%s'>● %s</text>",
              LEFT + 290 * (index % 2), 24 + 20 * row, colour, curve.getKey()));
      lines.add(format("<g stroke='%s' fill='none' clip-path='url(#plot)'>", colour));
      lines.add(polyline(curve.getValue(), Point::right, "stroke-width='2.5'"));
      lines.add(polyline(curve.getValue(), Point::wrong, "stroke-dasharray='5 4'"));
      curve
          .getValue()
          .forEach(
              p ->
                  lines.add(
                      format(
                          "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>",
                          x(p.falsePerMinute), y(p.right), colour)));
      lines.add("</g>");
      index++;
    }
    lines.add("</svg>\n");
    return String.join("\n", lines);
  }

  private void addAxes(List<String> lines) {
    for (int rate = 0; rate <= MAX_FALSE_PER_MINUTE; rate++) {
      lines.add(format("<path d='M%.1f %.1fV%.1f' stroke='#ddd'/>", x(rate), TOP, BOTTOM));
      lines.add(
          format(
              "<text x='%.1f' y='%.1f' text-anchor='middle'>%d</text>",
              x(rate), BOTTOM + 18, rate));
    }
    for (int count = 0; count <= trials; count += 5) {
      lines.add(format("<path d='M%.1f %.1fH%.1f' stroke='#ddd'/>", LEFT, y(count), RIGHT));
      lines.add(
          format(
              "<text x='%.1f' y='%.1f' text-anchor='end'>%d</text>",
              LEFT - 8, y(count) + 4, count));
    }
    lines.add(
        "<text x='338' y='390' text-anchor='middle'>False commands a minute, measured at rest</text>");
    lines.add(
        format(
            "<text transform='translate(18 210) rotate(-90)' text-anchor='middle'>Of %d trials: right (solid), wrong (dashed)</text>",
            trials));
  }

  private String polyline(List<Point> points, ToDoubleFunction<Point> count, String style) {
    return points.stream()
        .map(point -> format("%.1f,%.1f", x(point.falsePerMinute), y(count.applyAsDouble(point))))
        .collect(Collectors.joining(" ", "<polyline " + style + " points='", "'/>"));
  }

  private static double x(double falsePerMinute) {
    return LEFT + (RIGHT - LEFT) * falsePerMinute / MAX_FALSE_PER_MINUTE;
  }

  private double y(double count) {
    return BOTTOM - (BOTTOM - TOP) * count / trials;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }
}
