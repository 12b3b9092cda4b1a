package org.rolandic.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Draws accuracy, and the share of tasks in control, against the trials of calibration, as SVG. */
final class CalibrationCurve {
  private static final List<String> COLOURS = List.of("#0072b2", "#009e73", "#d55e00", "#777777");
  private static final int PANEL_WIDTH = 400;
  private static final int LEFT = 50;
  private static final int PLOT_WIDTH = 320;
  private static final int TOP = 40;
  private static final int BOTTOM = 240;

  /** The last point, all trials, stands apart: their number differs between tasks. */
  private static final double COUNTED_SHARE = 0.8;

  private final List<Integer> trials;
  private final Map<String, Map<Integer, TaskAccuracies>> pipelines;
  private final StringBuilder svg = new StringBuilder();

  private CalibrationCurve(
      List<Integer> trials, Map<String, Map<Integer, TaskAccuracies>> pipelines) {
    this.trials = trials;
    this.pipelines = pipelines;
  }

  /**
   * The picture.
   *
   * @param trials rising, and ending in {@link Pipelines#ALL_TRIALS}
   * @param pipelines up to four, each with its results by the number of trials
   */
  static String svg(List<Integer> trials, Map<String, Map<Integer, TaskAccuracies>> pipelines) {
    CalibrationCurve curve = new CalibrationCurve(trials, pipelines);
    curve.panel(
        0, "Trials right, mean over the tasks, %", 50, 85, 5, result -> 100 * result.mean());
    curve.panel(
        PANEL_WIDTH,
        "Tasks with at least 70 % right, %",
        0,
        100,
        25,
        result -> 100.0 * result.inControl() / result.byTask().size());
    curve.legend();
    return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 800 320' font-family='sans-serif' font-size='13'>\n<rect width='800' height='320' fill='white'/>\n"
        + curve.svg
        + "</svg>\n";
  }

  private void panel(
      int offset,
      String title,
      int low,
      int high,
      int step,
      ToDoubleFunction<TaskAccuracies> measure) {
    DoubleUnaryOperator y = value -> BOTTOM - (value - low) / (high - low) * (BOTTOM - TOP);
    int left = offset + LEFT;
    text(left, TOP - 16, "start", title);
    for (int tick = low; tick <= high; tick += step) {
      add("<path d='M%d %.1fh%d' stroke='#dddddd'/>", left, y.applyAsDouble(tick), PLOT_WIDTH);
      text(left - 10, y.applyAsDouble(tick) + 4, "end", Integer.toString(tick));
    }
    trials.forEach(
        count ->
            text(
                left + x(count),
                BOTTOM + 18,
                "middle",
                count == Pipelines.ALL_TRIALS ? "all" : count.toString()));
    text(left + PLOT_WIDTH / 2.0, BOTTOM + 38, "middle", "Trials of calibration");
    int series = 0;
    for (Map<Integer, TaskAccuracies> results : pipelines.values()) {
      String colour = COLOURS.get(series++);
      StringBuilder points = new StringBuilder();
      results.forEach(
          (count, result) -> {
            double height = y.applyAsDouble(measure.applyAsDouble(result));
            points.append(String.format(Locale.ROOT, "%.1f,%.1f ", left + x(count), height));
            add("<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s'/>", left + x(count), height, colour);
          });
      add(
          "<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>",
          points.toString().strip(), colour);
    }
  }

  private void legend() {
    int series = 0;
    for (String name : pipelines.keySet()) {
      int left = LEFT + 185 * series;
      add("<path d='M%d 302h22' stroke='%s' stroke-width='3'/>", left, COLOURS.get(series++));
      text(left + 28, 306, "start", name);
    }
  }

  private double x(int count) {
    return PLOT_WIDTH
        * (count == Pipelines.ALL_TRIALS
            ? 1
            : COUNTED_SHARE * count / trials.get(trials.size() - 2));
  }

  private void text(double x, double y, String anchor, String words) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, words);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
