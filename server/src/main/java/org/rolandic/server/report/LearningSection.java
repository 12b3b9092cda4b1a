package org.rolandic.server.report;

import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.GenericModel;
import org.rolandic.core.Text;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;

/** The accuracy of a model that learnt while the person played, run by run. */
final class LearningSection {
  private static final double CHART_HEIGHT = 230;
  private static final int MOST_TICKS = 10;

  private LearningSection() {}

  /** The newest run's accuracy, and that of all runs. */
  static Markup summary(Model model) {
    List<RunScore> scored = model.runs().stream().filter(run -> run.trials() > 0).toList();
    if (scored.isEmpty()) {
      return Markup.of(
          "<section class='verdict'><h1>No trial has been learnt yet</h1></section>\n");
    }
    RunScore newest = scored.get(scored.size() - 1);
    RunScore all = scored.stream().reduce(RunScore::plus).orElseThrow();
    return Markup.of(
        "<section class='verdict'><h1>{} of {} trials right in the newest run</h1>"
            + "<p>Over all runs, {} of {} trials were decided rightly. Guessing gives {}."
            + " Each trial was decided before it was learnt from, by the class that its decisions leaned"
            + " to, whether or not a target was hit.</p>{}</section>\n",
        newest.correct(),
        newest.trials(),
        Text.percent(all.accuracy()),
        all.trials(),
        Text.percent(1.0 / model.classes().size()),
        Markup.bullets(GenericModel.mirrorWarning(model).stream().toList()));
  }

  /** The curve and its numbers; nothing if there has been no run. */
  static Markup runs(Model model) {
    List<RunScore> runs = model.runs();
    if (runs.isEmpty()) {
      return Markup.NONE;
    }
    double[] numbers = IntStream.rangeClosed(1, runs.size()).asDoubleStream().toArray();
    double[] percent =
        runs.stream()
            .mapToDouble(run -> run.trials() == 0 ? Double.NaN : 100 * run.accuracy())
            .toArray();
    Axis across =
        new Axis("Run", 0.5, runs.size() + 0.5, Math.ceil(runs.size() / (double) MOST_TICKS));
    Chart chart =
        new Chart(2, CHART_HEIGHT, across, new Axis("Trials right, %", 0, 100))
            .level(100.0 / model.classes().size())
            .curve(LineStyle.ofClass(0), numbers, percent)
            .points(LineStyle.ofClass(0), numbers, percent);
    return Markup.of(
        "<h2>Accuracy, run by run</h2>{}",
        Markup.figure(
            Markup.of("<div class='beside'>{}{}</div>", chart.svg(), table(runs)),
            "The dashed line is guessing. A run of 20 trials is uncertain by about 20 points either"
                + " way, so look at the trend. Trials with a bad signal, or shorter than one window,"
                + " were neither counted nor learnt from."));
  }

  private static Markup table(List<RunScore> runs) {
    return Markup.table(
        List.of("Run", "Trials", "Decided rightly", "Skipped"),
        IntStream.range(0, runs.size())
            .mapToObj(
                i ->
                    List.of(
                        Integer.toString(i + 1),
                        Integer.toString(runs.get(i).trials()),
                        runs.get(i).trials() == 0 ? "" : Text.percent(runs.get(i).accuracy()),
                        Integer.toString(runs.get(i).skipped())))
            .toList());
  }
}
