package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.cli.option.TrainingDataOptions;
import org.rolandic.server.cli.terminal.AccuracyText;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.cli.terminal.TrainingProgressBar;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    header = "Cross-validates every method on your recordings.",
    description =
        "All methods get the same blocks of time. Differences within the intervals are mostly luck, and the best of many figures flatters its method.")
@API(status = INTERNAL)
public final class CompareCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(CompareCommand.class);

  @Spec private CommandSpec spec;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "METHOD",
      completionCandidates = TrainCommand.MethodNames.class,
      description = "Only these, of ${COMPLETION-CANDIDATES}.")
  private @Nullable List<String> methods;

  @Mixin private TrainingDataOptions study;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  private final List<TrainingResult> results = new ArrayList<>();
  private final Map<String, BadInputException> refusals = new LinkedHashMap<>();

  @Override
  public void run() {
    List<Recording> recordings = study.recordings();
    TrainingOptions common = study.options(recordings);
    Map<String, TrainingOptions> runs = new LinkedHashMap<>();
    (methods == null ? Calibration.methods().keySet() : methods)
        .forEach(id -> runs.put(id, common.withMethod(id)));
    Set<String> told = new HashSet<>();
    runs.forEach(
        (id, options) -> {
          try {
            TrainingResult result = TrainingProgressBar.train(id, recordings, options);
            result.notes().stream().filter(told::add).forEach(note -> LOG.info("{}: {}", id, note));
            results.add(result);
          } catch (BadInputException e) {
            refusals.put(id, e);
          }
        });
    if (results.isEmpty()) {
      throw refusals.values().iterator().next();
    }
    if (json) {
      List<Map<String, ?>> rows =
          new ArrayList<>(results.stream().map(AccuracyText::json).toList());
      refusals.forEach(
          (id, e) ->
              rows.add(
                  new TreeMap<>(Map.of("method", id, "skipped", String.valueOf(e.getMessage())))));
      Terminal.printJson(spec.commandLine().getOut(), rows);
    } else {
      print(spec.commandLine().getOut());
    }
  }

  private void print(PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("method", "accuracy", "95 % interval", "windows", "trials", "chance up to"));
    for (TrainingResult result : results) {
      Validation validation = result.validation();
      rows.add(
          List.of(
              result.model().method(),
              Text.percent(validation.accuracy()),
              AccuracyText.interval(validation.low(), validation.high()),
              Text.percent(validation.windowAccuracy()),
              Integer.toString(validation.trials()),
              Text.percent(validation.chanceBound())));
    }
    Terminal.printTable(out, rows);
    refusals.forEach(
        (id, e) ->
            out.println("Skipped " + id + ": " + Text.printable(String.valueOf(e.getMessage()))));
  }
}
