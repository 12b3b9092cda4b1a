package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.method.Method;
import org.rolandic.core.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "accuracy",
    description =
        "Scores Rolandic beside MNE and pyRiemann, on runs of public recordings that training never saw.")
final class AccuracyCommand implements Callable<Integer> {
  /** The others have tables of their own, in {@link PaperClaims}. */
  private static final Set<String> GENERAL_METHODS = Set.of("csp", "fbcsp", "riemann");

  private static final List<Integer> CURVE_TRIALS = List.of(0, 15, 20, 30, Pipelines.ALL_TRIALS);

  @Parameters(
      paramLabel = "DATA_FOLDER",
      arity = "0..1",
      description =
          "Holds the folders fists, graz, grasp and keys, as docs/accuracy.md describes. Default: shared/data beside the checkout.")
  private Path data = Path.of(System.getProperty("rolandic.checkout", "."), "..", "shared", "data");

  @Option(names = "--methods", split = ",", paramLabel = "METHOD", description = "Only these.")
  private List<String> methods = new ArrayList<>(Calibration.methods().keySet());

  @Option(
      names = "--curve",
      paramLabel = "FILE",
      description =
          "Measures accuracy against the trials of calibration instead, and draws it as SVG.")
  private @Nullable Path curve;

  private final Pipelines pipelines = new Pipelines();

  @Override
  public Integer call() throws IOException {
    try {
      methods.replaceAll(name -> Method.named(name).id());
      if (curve != null) {
        Files.writeString(curve, measureCurve(TrainTestSplit.leftRight(data)));
        return 0;
      }
      printTable("Left against right hand", TrainTestSplit.leftRight(data));
      printTable("Grasp against rest", TrainTestSplit.grasp(data));
      printTable("Fists against feet", TrainTestSplit.feet(data));
      new PaperClaims(data, methods).print();

      return 0;
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      return 2;
    }
  }

  private void printTable(String title, List<TrainTestSplit> splits) throws IOException {
    // A missing file is named here, and not by Python.
    for (TrainTestSplit split : splits) {
      split.training();
      split.test();
    }
    MarkdownTable table =
        new MarkdownTable(
            title + ": trials right, %",
            Stream.concat(
                    Stream.of("Pipeline", "Calibration", "Mean", "Tasks at 70 %"),
                    splits.stream().map(TrainTestSplit::task).distinct())
                .toArray(String[]::new));
    PeerAccuracy.of(splits, TrainTestSplit::shortTrials)
        .forEach((peer, result) -> row(table, peer, "short", result));
    PeerAccuracy.of(splits, split -> Pipelines.ALL_TRIALS)
        .forEach((peer, result) -> row(table, peer, "full", result));
    for (String method : methods) {
      if (method.equals("auto")) {
        printAuto(table, splits);
      } else if (GENERAL_METHODS.contains(method)) {
        row(
            table,
            method,
            "full",
            TaskAccuracies.of(
                splits,
                split ->
                    Pipelines.fixed(
                        pipelines.model(split, method, Pipelines.ALL_TRIALS), split.test(), true)));
      }
    }
  }

  private void printAuto(MarkdownTable table, List<TrainTestSplit> splits) {
    for (boolean learn : List.of(false, true)) {
      String then = learn ? ", then learning" : "";
      row(
          table,
          "generic",
          "none" + then,
          TaskAccuracies.of(splits, split -> pipelines.auto(split, 0, learn)));
      row(
          table,
          "auto",
          "short" + then,
          TaskAccuracies.of(splits, split -> pipelines.auto(split, split.shortTrials(), learn)));
      row(
          table,
          "auto",
          "full" + then,
          TaskAccuracies.of(splits, split -> pipelines.auto(split, Pipelines.ALL_TRIALS, learn)));
    }
    row(
        table,
        "auto, not adapting",
        "full",
        TaskAccuracies.of(
            splits,
            split ->
                Pipelines.fixed(
                    pipelines.model(split, "auto", Pipelines.ALL_TRIALS), split.test(), false)));
    Random random = new Random(1);
    row(
        table,
        "generic, random labels",
        "none, then learning",
        TaskAccuracies.of(
            splits,
            split ->
                Pipelines.learning(
                    pipelines.model(split, "auto", 0), Pipelines.withRandomLabels(split, random))));
  }

  private String measureCurve(List<TrainTestSplit> splits) throws IOException {
    Map<String, Map<Integer, TaskAccuracies>> series = new LinkedHashMap<>();
    MarkdownTable table =
        new MarkdownTable(
            "Against the trials of calibration", "Pipeline", "Trials", "Mean", "Tasks at 70 %");
    for (int trials : CURVE_TRIALS) {
      Map<String, TaskAccuracies> results = new LinkedHashMap<>();
      results.put(
          "Rolandic, then learning",
          TaskAccuracies.of(splits, split -> pipelines.auto(split, trials, true)));
      results.put(
          "Rolandic", TaskAccuracies.of(splits, split -> pipelines.auto(split, trials, false)));
      if (trials > 0) {
        results.putAll(PeerAccuracy.of(splits, split -> trials));
      }
      results.forEach(
          (name, result) -> {
            series.computeIfAbsent(name, key -> new TreeMap<>()).put(trials, result);
            table.row(
                Stream.concat(
                        Stream.of(name, trials == Pipelines.ALL_TRIALS ? "all" : "" + trials),
                        result.cells().limit(2))
                    .toArray());
          });
    }
    return CalibrationCurve.svg(CURVE_TRIALS, series);
  }

  private static void row(
      MarkdownTable table, String pipeline, String calibration, TaskAccuracies result) {
    table.row(Stream.concat(Stream.of(pipeline, calibration), result.cells()).toArray());
  }
}
