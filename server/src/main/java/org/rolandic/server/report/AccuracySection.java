package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.rolandic.calibration.BalancedAccuracy;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Recording;

/** The verdict, and the cross-validation that it rests on. */
final class AccuracySection {
  private AccuracySection() {}

  static Markup verdict(TrainingResult result, List<Recording> recordings) {
    Verdict verdict = Verdict.of(result, recordings);
    return Markup.of(
        "<section class='verdict {}'><h1>{}</h1><p>{}</p>{}{}{}</section>\n",
        verdict.grade(),
        verdict.headline(),
        verdict.detail(),
        gauge(BalancedAccuracy.of(result.validation())),
        verdict.advice().isEmpty() ? Markup.NONE : Markup.of("<h3>What to check or try</h3>"),
        Markup.bullets(verdict.advice()));
  }

  static Markup confusion(TrainingResult result) {
    Validation validation = result.validation();
    String windows =
        result.model().cued().isPresent()
            ? ""
            : " A trial is decided from all of its windows together. Single windows of "
                + Text.number(result.model().window())
                + " s, which is what the person feels in feedback, were correct in "
                + Text.percent(validation.windowAccuracy())
                + " of cases.";
    return Markup.of(
        "<h2>Confusion matrix</h2>{}",
        Markup.figure(
            Markup.of(
                "<div class='beside'>{}{}</div>",
                matrix(validation.confusion(), result.model().classNames()),
                members(validation)),
            "Each row shows how one class's trials were decided, by models trained on other blocks"
                + " of time; the diagonal holds the correct decisions."
                + windows));
  }

  private static Markup gauge(BalancedAccuracy accuracy) {
    Axis axis = new Axis("Accuracy", 0, 100);
    DoubleUnaryOperator x = share -> 20 + 860 * share;
    List<Markup> parts = new ArrayList<>();
    String bar = "<path stroke='{}' stroke-width='{}' d='M{} 38H{}'/>";
    double bound = x.applyAsDouble(accuracy.chanceBound());
    double needed = x.applyAsDouble(accuracy.neededForControl());
    double found = x.applyAsDouble(accuracy.value());
    parts.add(Markup.of(bar, "#fff", 26, x.applyAsDouble(0), x.applyAsDouble(1)));
    parts.add(Markup.of(bar, "#d3d8df", 26, x.applyAsDouble(0), bound));
    parts.add(Markup.label(28, 42, "start", "within reach of guessing"));
    parts.add(Markup.line("mark", needed, 25, needed, 54));
    parts.add(Markup.line("mark", needed, 71, needed, 75));
    parts.add(Markup.label(needed, 85, "middle", "needed for control"));
    parts.add(
        Markup.of(
            bar, "#1c2430", 3, x.applyAsDouble(accuracy.low()), x.applyAsDouble(accuracy.high())));
    parts.add(
        Markup.of(
            "<circle cx='{}' cy='38' r='6.5' fill='#1c2430' stroke='#fff'/>"
                + "<text class='strong' x='{}' y='18' text-anchor='middle'>{}</text>",
            found,
            Math.min(found, 870),
            Text.percent(accuracy.value())));
    for (double tick : axis.ticks()) {
      double at = x.applyAsDouble(axis.share(tick));
      parts.add(Markup.line("axis", at, 51, at, 55));
      parts.add(Markup.label(at, 67, "middle", Axis.text(tick) + " %"));
    }
    return Markup.svg(900, 90, "The accuracy and its interval, against chance", parts);
  }

  private static Markup matrix(int[][] counts, List<String> classes) {
    return Markup.of(
        "<table class='confusion'><tr><th></th><th colspan='{}'>Decided as</th></tr>"
            + "<tr><th scope='row'>Cued</th>{}</tr>{}</table>",
        classes.size(),
        classes.stream().map(name -> Markup.of("<th scope='col'>{}</th>", name)).toList(),
        Markup.each(
            counts.length,
            k ->
                Markup.of("<tr><th scope='row'>{}</th>{}</tr>", classes.get(k), cells(counts[k]))));
  }

  private static Markup cells(int[] row) {
    double trials = Math.max(1, Arrays.stream(row).sum());
    return Markup.each(
        row.length,
        k ->
            Markup.of(
                "<td style='background:{};color:{}'><b>{}</b>{} %</td>",
                ColourScale.RISING.css(row[k] / trials),
                row[k] / trials > 0.58 ? "#fff" : "inherit",
                row[k],
                Math.round(100 * row[k] / trials)));
  }

  private static Markup members(Validation validation) {
    if (validation.members().size() < 2) {
      return Markup.NONE;
    }
    return Markup.table(
        List.of("Member", "Share of the blend", "Trials correct", "Windows correct"),
        validation.members().stream()
            .map(
                member ->
                    List.of(
                        member.name(),
                        Text.percent(member.weight()),
                        Text.percent(member.accuracy()),
                        Text.percent(member.windowAccuracy())))
            .toList());
  }
}
