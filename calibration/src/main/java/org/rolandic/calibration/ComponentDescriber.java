package org.rolandic.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.calibration.classifier.Windows;
import org.rolandic.calibration.trial.Timing;
import org.rolandic.calibration.trial.Trials;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.model.TimeCourse;

/** Describes a model's filters from its stages, so that no method has to. */
final class ComponentDescriber {
  private static final double FREQUENCY_STEP_HZ = 0.25;

  /** How many filters each class gets in the report: of a lone member, and of each in a blend. */
  private static final int FILTERS_OF_LONE_MEMBER = 3;

  private static final int FILTERS_OF_BLENDED_MEMBER = 1;

  /** A blend has many bands to draw patterns in, and so many trials draw them well. */
  private static final int BLEND_TRIALS = 60;

  private final Model model;

  private final Trials trials;
  private final double[] frequencies;

  /** A filter, and each class's mean log-variance behind it, or mean square of its mean course. */
  private record Output(FilterResponse response, double[] levels, double[][] courses) {
    int favours() {
      return Matrices.largest(levels);
    }

    double contrast() {
      return levels[favours()] - Arrays.stream(levels).min().orElseThrow();
    }
  }

  ComponentDescriber(Model model, Trials trials) {
    this.model = model;
    this.trials = model.members().size() > 1 ? trials.thinned(BLEND_TRIALS) : trials;
    double highest = Math.min(model.workingRate() / 2, Math.max(45, 1.5 * model.band().high()));
    frequencies =
        IntStream.rangeClosed(0, (int) (highest / FREQUENCY_STEP_HZ))
            .mapToDouble(i -> i * FREQUENCY_STEP_HZ)
            .toArray();
  }

  /** Class by class, the filters that tell most first. */
  List<Component> of(Member member) {
    List<Output> outputs = new ArrayList<>();
    int offset = 0;
    for (Stage stage : member.stages()) {
      int from = offset;
      offset += stage.features();
      double[][] weights =
          Arrays.stream(member.classifier().weights())
              .map(row -> Arrays.copyOfRange(row, from, from + stage.features()))
              .toArray(double[][]::new);
      outputs.addAll(outputs(stage, FilterResponse.of(stage, weights, model, trials)));
    }
    outputs.sort(
        Comparator.comparingInt(Output::favours).thenComparingDouble(output -> -output.contrast()));
    int[] counts = new int[trials.classes()];
    List<Component> components = new ArrayList<>();
    for (Output output : outputs) {
      int rank = ++counts[output.favours()];
      if (rank
          <= (model.members().size() > 2 ? FILTERS_OF_BLENDED_MEMBER : FILTERS_OF_LONE_MEMBER)) {
        components.add(
            component(member, output, model.classNames().get(output.favours()) + " " + rank));
      }
    }
    return components;
  }

  private List<Output> outputs(Stage stage, List<FilterResponse> responses) {
    Stage measured =
        stage instanceof TangentSpace space
            ? new BandPower(
                space.band(),
                responses.stream().map(FilterResponse::filter).toArray(double[][]::new))
            : stage;
    double[][] means = Windows.of(List.of(measured), trials, Windows.DENSE).classMeans();
    if (stage instanceof TimeCourse) {
      return List.of(
          new Output(
              responses.get(0), Arrays.stream(means).mapToDouble(Matrices::norm).toArray(), means));
    }
    double[][] levels = Matrices.transposed(means);
    return IntStream.range(0, levels.length)
        .mapToObj(f -> new Output(responses.get(f), levels[f], new double[0][]))
        .toList();
  }

  private Component component(Member member, Output output, String label) {
    FilterResponse response = output.response;
    double[][] covariance = trials.covariance(response.band());
    double variance = Math.max(Matrices.variance(response.filter(), covariance), Double.MIN_NORMAL);
    double[] pattern = Matrices.scaled(Matrices.apply(covariance, response.filter()), 1 / variance);
    // A filter's sign is arbitrary; a map is easier to read with its focus positive.
    double sign =
        output.courses.length > 0
            ? 1
            : Math.copySign(
                1, pattern[Matrices.largest(Arrays.stream(pattern).map(Math::abs).toArray())]);
    double[] gains =
        Arrays.stream(frequencies)
            .map(hertz -> response.gain().applyAsDouble(hertz / model.workingRate()))
            .toArray();
    Timing timing = trials.timing();
    return new Component(
        member.name(),
        label,
        Matrices.scaled(response.filter(), sign),
        Matrices.scaled(pattern, sign),
        output.favours(),
        frequencies,
        Matrices.scaled(gains, 1 / Math.max(gains[Matrices.largest(gains)], Double.MIN_NORMAL)),
        IntStream.range(0, output.courses.length == 0 ? 0 : timing.length())
            .mapToDouble(t -> (timing.start() + t) / timing.rate())
            .toArray(),
        output.courses);
  }
}
