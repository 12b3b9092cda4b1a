package org.rolandic.server.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rolandic.calibration.Component;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.model.Model;

/** What the model learnt: its filters in space, in frequency and in time. */
final class FilterSection {
  private static final double CHART_HEIGHT = 190;

  private final TrainingResult result;
  private final Model model;

  private record Response(String title, String remark, LineStyle pen, Component filter) {}

  FilterSection(TrainingResult result) {
    this.result = result;
    model = result.model();
  }

  /**
   * For each class that has one, the most discriminative filter of the member with the largest
   * weight.
   */
  static List<Component> leading(TrainingResult result) {
    String member =
        Collections.max(
                result.validation().members(),
                Comparator.comparingDouble(Validation.MemberScore::weight))
            .name();
    Map<Integer, Component> first = new TreeMap<>();
    result.components().stream()
        .filter(component -> component.member().equals(member))
        .forEach(component -> first.putIfAbsent(component.favours(), component));
    return List.copyOf(first.values());
  }

  Markup maps() {
    WeightDrawing drawing = WeightDrawing.of(result.channels());
    List<Markup> panels = result.components().stream().map(c -> mapPair(drawing, c)).toList();
    String reading =
        model.cued().isPresent()
            ? ""
            : " Each pair is named for the class in which it has the most power. Imagining a hand"
                + " weakens the rhythm on the opposite side, so for hands expect a focus near C3"
                + " under the left hand's name and near C4 under the right's.";
    return Markup.of(
        "<h2>Patterns and filters</h2><figure class='long'><div class='panels'>{}</div>{}"
            + "<figcaption>{}</figcaption></figure>\n",
        panels,
        ColourScale.SIGNED.key(WeightDrawing.SCALE),
        "A pattern shows where a source appears on the scalp; its filter holds the weights that"
            + " extract it and cancel noise, and may look ragged."
            + reading
            + " A focus at the forehead or the rim suggests eyes or muscles. "
            + drawing.guide());
  }

  Markup responses() {
    Map<String, List<Component>> byMember =
        result.components().stream()
            .collect(
                Collectors.groupingBy(Component::member, LinkedHashMap::new, Collectors.toList()));
    List<Response> responses = new ArrayList<>();
    for (List<Component> filters : byMember.values()) {
      Component first = filters.get(0);
      if (filters.stream().allMatch(c -> Arrays.equals(c.gains(), first.gains()))) {
        responses.add(
            new Response(first.member(), "shared by the filters shown", LineStyle.PLAIN, first));
      } else {
        filters.forEach(
            c ->
                responses.add(
                    new Response(c.label(), c.member(), LineStyle.ofClass(c.favours()), c)));
      }
    }
    return Markup.of(
        "<h2>Frequency response</h2>{}",
        Markup.figure(
            Markup.panels(responses.stream().map(r -> response(r, responses.size())).toList()),
            "How much of each frequency reaches the classifier, against the most. Where a method"
                + " learns its frequencies, the peaks should lie where r² is high; for the others"
                + " this is the fixed band-pass. The band, "
                + model.band()
                + ", is shaded."));
  }

  /** Nothing, unless the method classifies time courses. */
  Markup courses() {
    List<Component> timed =
        result.components().stream().filter(component -> component.times().length > 1).toList();
    if (timed.isEmpty()) {
      return Markup.NONE;
    }
    List<Markup> panels = timed.stream().map(c -> course(c, timed.size())).toList();
    return Markup.of(
        "<h2>Slow potentials</h2>{}",
        Markup.figure(
            Markup.of("{}{}", LineStyle.legend(model.classNames()), Markup.panels(panels)),
            "Each class's mean course behind the learnt filter; the classifier looks for the gap"
                + " between them. The filter was fitted to these trials, so new ones will differ"
                + " less."));
  }

  private Markup mapPair(WeightDrawing drawing, Component component) {
    return Markup.panel(
        component.label(),
        component.member() + ", strongest at " + ChannelNames.of(Advice.focus(result, component)),
        Markup.of(
            "<div class='pair'>{}{}</div>",
            drawing.draw("Pattern", normalised(component.pattern())),
            drawing.draw("Filter", normalised(component.filter()))));
  }

  private Markup response(Response response, int panels) {
    double[] hertz = response.filter.frequencies();
    Axis frequency = new Axis("Frequency (Hz)", 0, hertz[hertz.length - 1]);
    Chart chart =
        new Chart(panels, CHART_HEIGHT, frequency, new Axis("Relative gain", 0, 1))
            .shade(model.band().low(), model.band().high())
            .curve(response.pen, hertz, response.filter.gains());
    return Markup.panel(response.title, response.remark, chart.svg());
  }

  private Markup course(Component component, int panels) {
    double[] times = component.times();
    Axis time = new Axis("Time after the cue (s)", times[0], times[times.length - 1]);
    double peak =
        Arrays.stream(component.courses()).mapToDouble(FilterSection::peak).max().orElseThrow();
    double[][] courses =
        Arrays.stream(component.courses())
            .map(course -> Matrices.scaled(course, 1 / peak))
            .toArray(double[][]::new);
    Chart chart = new Chart(panels, CHART_HEIGHT, time, new Axis("Relative amplitude", -1, 1));
    return Markup.panel(
        component.label(), component.member(), chart.level(0).curves(times, courses).svg());
  }

  private static double[] normalised(double[] weights) {
    return Matrices.scaled(weights, 1 / peak(weights));
  }

  private static double peak(double[] values) {
    return Arrays.stream(values).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
  }
}
