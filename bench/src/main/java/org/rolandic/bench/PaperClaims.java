package org.rolandic.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.method.Method;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;

/** Each paper's claim on real EEG: its method, by default and in the paper's form, beside CSP. */
final class PaperClaims {
  private static final List<Double> ALPHA_FACTORS = List.of(0.0, 0.5, 1.0, 2.0);

  private final Path data;
  private final List<String> methods;

  /** Measures those of the methods that come from a paper. */
  PaperClaims(Path data, List<String> methods) {
    this.data = data;
    this.methods = methods;
  }

  void print() {
    printClean();
    printArtifacts();
    printAlpha();
    printKeyPresses();
  }

  void printClean() {
    Map<String, TrainingOptions> pipelines = pipelines("cssp", "spec-csp", "csssp", "asf");
    if (pipelines.isEmpty()) {
      return;
    }
    pipelines.put(
        "csp, 10-30 Hz", TrainingOptions.DEFAULT.withMethod("csp").withBand(new Band(10, 30)));
    MarkdownTable table =
        new MarkdownTable(
            "The papers' methods: trials right, %",
            "Method", "Twelve tasks", "64 channels", "3 bipolar channels", "Grasp");
    pipelines.forEach(
        (name, options) -> {
          Function<TrainTestSplit, Double> accuracy =
              split -> accuracy(train(split, split.training(), options), split.test());
          table.row(
              Stream.of(
                      Stream.of(name),
                      leftRight(accuracy),
                      Stream.of(mean(TrainTestSplit.grasp(data), accuracy)))
                  .flatMap(cells -> cells)
                  .toArray());
        });
  }

  void printArtifacts() {
    Map<String, TrainingOptions> pipelines = pipelines("asf");
    if (pipelines.isEmpty()) {
      return;
    }
    MarkdownTable table =
        new MarkdownTable(
            "Muscle artifacts added to the calibration: trials right, %",
            "Method", "Rejection", "Twelve tasks", "64 channels", "3 bipolar channels");
    for (boolean reject : List.of(true, false)) {
      pipelines.forEach(
          (name, options) -> {
            Stream<String> cells =
                leftRight(
                    split ->
                        accuracy(
                            train(
                                split,
                                MuscleArtifacts.addedTo(split.training(), split.classes().get(0)),
                                options.withRejection(reject)),
                            split.test()));
            table.row(Stream.concat(Stream.of(name, reject ? "on" : "off"), cells).toArray());
          });
    }
  }

  /** CSP is given the disturbance too, so that the signal guard has the same limits for both. */
  void printAlpha() {
    Map<String, TrainingOptions> pipelines = pipelines("icsp");
    if (pipelines.isEmpty()) {
      return;
    }
    pipelines.put(
        "icsp, ξ = 0",
        TrainingOptions.DEFAULT.withMethod("icsp").withParameters(Map.of("xi", "0")));
    List<TrainTestSplit> splits =
        TrainTestSplit.leftRight(data).stream()
            .filter(split -> !split.disturbances().isEmpty())
            .toList();
    MarkdownTable table =
        new MarkdownTable(
            "Eyes-closed alpha added to the test run, 64 channels: trials right, %",
            Stream.concat(Stream.of("Method"), ALPHA_FACTORS.stream().map(factor -> "× " + factor))
                .toArray(String[]::new));
    pipelines.forEach(
        (name, options) -> {
          Map<List<?>, Double> results = new HashMap<>();
          for (TrainTestSplit split : splits) {
            EyesClosedAlpha alpha = new EyesClosedAlpha(split.disturbances().get(1));
            List<Recording> disturbances = List.of(split.disturbances().get(0), alpha.firstHalf());
            Model model = train(split, split.training(), options.withDisturbances(disturbances));
            for (double factor : ALPHA_FACTORS) {
              results.put(
                  List.of(split, factor), accuracy(model, alpha.addedTo(split.test(), factor)));
            }
          }
          Stream<String> cells =
              ALPHA_FACTORS.stream()
                  .map(factor -> mean(splits, split -> results.get(List.of(split, factor))));
          table.row(Stream.concat(Stream.of(name), cells).toArray());
        });
  }

  /** Rejection is off, so that every trial counts, as in the paper. */
  void printKeyPresses() {
    Map<String, TrainingOptions> pipelines = pipelines("evd", "tv");
    if (pipelines.isEmpty()) {
      return;
    }
    List<Recording> presses = List.of(KeyPresses.open(data.resolve("keys").resolve("sp1s_aa.mat")));
    MarkdownTable table =
        new MarkdownTable(
            "Key presses: cross-validated error, %", "Method", "All 0.5 s", "Last 0.36 s");
    pipelines.forEach(
        (name, options) -> {
          List<String> cells = new ArrayList<>(List.of(name));
          for (Interval interval : List.of(new Interval(0, 0.5), new Interval(0.14, 0.5))) {
            TrainingOptions whole = options.withInterval(interval).withRejection(false);
            cells.add(
                percent(
                    1 - Calibration.train(presses, whole, Progress.NONE).validation().accuracy()));
          }
          table.row(cells.toArray());
        });
  }

  /** CSP, and each form of those of the methods that were asked for; nothing if none was. */
  private Map<String, TrainingOptions> pipelines(String... ids) {
    Map<String, TrainingOptions> pipelines = new LinkedHashMap<>();
    for (String id : Stream.of(ids).filter(methods::contains).toList()) {
      pipelines.putIfAbsent("csp", TrainingOptions.DEFAULT.withMethod("csp"));
      TrainingOptions options = TrainingOptions.DEFAULT.withMethod(id);
      pipelines.put(id, options);
      if (Method.named(id).parameters().contains("form")) {
        pipelines.put(id + ", paper's form", options.withParameters(Map.of("form", "paper")));
      }
    }
    return pipelines;
  }

  /** The means of the twelve tasks, of those with 64 channels, and of those with three. */
  private Stream<String> leftRight(Function<TrainTestSplit, Double> accuracy) {
    List<TrainTestSplit> all = TrainTestSplit.leftRight(data);
    Map<TrainTestSplit, Double> results = new HashMap<>();
    all.forEach(split -> results.put(split, accuracy.apply(split)));
    Map<Boolean, List<TrainTestSplit>> graz =
        all.stream().collect(Collectors.partitioningBy(split -> split.task().startsWith("graz")));
    return Stream.of(all, graz.get(false), graz.get(true))
        .map(splits -> mean(splits, results::get));
  }

  private static Model train(
      TrainTestSplit split, List<Recording> training, TrainingOptions options) {
    return Calibration.train(training, options.withClasses(split.classes()), Progress.NONE).model();
  }

  private static double accuracy(Model model, List<Recording> test) {
    return Evaluation.of(model, test, ChannelRequest.AUTOMATIC, DecoderOptions.DEFAULT)
        .confusion()
        .accuracy();
  }

  private static String mean(
      List<TrainTestSplit> splits, Function<TrainTestSplit, Double> accuracy) {
    return percent(TaskAccuracies.of(splits, accuracy::apply).mean());
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f", 100 * share);
  }
}
