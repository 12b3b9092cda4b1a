package org.rolandic.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.GenericModel;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.model.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "faults",
    description =
        "Adds faults to runs of public recordings that training never saw, and compares the decisions with the clean run's.")
final class FaultsCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DATA_FOLDER",
      arity = "0..1",
      description = "As for 'accuracy'. Default: shared/data beside the checkout.")
  private Path data = Path.of(System.getProperty("rolandic.checkout", "."), "..", "shared", "data");

  @Option(names = "--set", defaultValue = "fists", description = "fists, grasp or graz.")
  private String set = "fists";

  @Option(names = "--method", defaultValue = "auto", description = "A method, or generic.")
  private String method = "auto";

  @Option(names = "--channels", split = ",", description = "A smaller cap, such as C3,Cz,C4.")
  private List<String> channels = List.of();

  @Option(names = "--faults", split = ",", description = "Only these: ${COMPLETION-CANDIDATES}.")
  private List<SignalFault> faults = List.of(SignalFault.values());

  @Option(
      names = "--least",
      defaultValue = "65",
      description = "Only the runs with at least so many per cent of clean windows right.")
  private double leastAccuracy;

  @Option(names = "--without-covariance", description = "As models of format 1 are.")
  private boolean withoutCovariance;

  @Option(names = "--models", description = "A folder that keeps the trained models for next time.")
  private @Nullable Path cache;

  @Option(names = "--each", description = "Adds a row for each run, with what was adjusted.")
  private boolean each;

  private record TestRun(String name, Model model, EditableSignal signal, DecisionTrace clean) {}

  @Override
  public Integer call() throws IOException {
    List<TestRun> runs = new ArrayList<>();
    try {
      for (TrainTestSplit split : splits()) {
        Model model = model(split);
        EditableSignal signal = EditableSignal.of(split.test().get(0));
        List<String> others = signal.labels().stream().filter(label -> !isOnCap(label)).toList();
        signal = signal.without(others);
        DecisionTrace clean = DecisionTrace.of(model, signal.recording());
        if (100 * clean.windowAccuracy() >= leastAccuracy) {
          runs.add(
              new TestRun(split.testFiles().get(0).getFileName().toString(), model, signal, clean));
        }
      }
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      return 2;
    }
    MarkdownTable table =
        new MarkdownTable(
            "Faults, mean of " + runs.size() + " runs",
            "Fault",
            "Valid, %",
            "Windows right, %",
            "Change of x while valid: mean",
            "99th percentile",
            "Largest",
            "Adjusted, % of runs");
    faults.forEach(fault -> measure(fault, runs, table));
    return 0;
  }

  private boolean isOnCap(String label) {
    return channels.isEmpty() || channels.stream().anyMatch(label::equalsIgnoreCase);
  }

  private void measure(SignalFault fault, List<TestRun> runs, MarkdownTable table) {
    List<DecisionTrace> traces = new ArrayList<>();
    try {
      runs.forEach(
          run -> traces.add(DecisionTrace.of(run.model(), fault.addTo(run.signal()).recording())));
    } catch (BadInputException e) {
      table.row(fault.description(), "Refused", "", "", "", "", "");
      return;
    }
    List<double[]> changes =
        IntStream.range(0, runs.size())
            .mapToObj(r -> traces.get(r).changesFrom(runs.get(r).clean()))
            .toList();
    table.row(
        fault.description(),
        mean(traces, trace -> 100 * trace.validShare(), 1),
        mean(traces, trace -> 100 * trace.windowAccuracy(), 1),
        mean(changes, c -> Arrays.stream(c).average().orElse(0), 2),
        mean(changes, c -> c.length == 0 ? 0 : MarkdownTable.quantile(Arrays.stream(c), 0.99), 2),
        mean(changes, c -> Arrays.stream(c).max().orElse(0), 2),
        mean(traces, trace -> trace.adjustments().isEmpty() ? 0 : 100, 0));
    if (each) {
      for (int r = 0; r < runs.size(); r++) {
        DecisionTrace trace = traces.get(r);
        table.row(
            runs.get(r).name(),
            100 * trace.validShare(),
            100 * trace.windowAccuracy(),
            "",
            "",
            "",
            String.join(" ", trace.adjustments()));
      }
    }
  }

  private static <T> String mean(List<T> items, ToDoubleFunction<T> value, int decimals) {
    return String.format(
        Locale.ROOT,
        "%." + decimals + "f",
        items.stream().mapToDouble(value).average().orElse(Double.NaN));
  }

  private List<TrainTestSplit> splits() {
    return Stream.concat(
            TrainTestSplit.leftRight(data).stream(), TrainTestSplit.grasp(data).stream())
        .filter(split -> split.testFiles().get(0).startsWith(data.resolve(set)))
        .toList();
  }

  private Model model(TrainTestSplit split) throws IOException {
    String name = method + String.join("", channels) + "-" + split.testFiles().get(0).getFileName();
    Path file = cache == null ? null : Files.createDirectories(cache).resolve(name + ".json");
    Model model = file != null && Files.exists(file) ? ModelFile.read(file) : train(split);
    if (file != null && !Files.exists(file)) {
      ModelFile.write(model, file, false);
    }
    return withoutCovariance ? withoutCovariance(model) : model;
  }

  private Model train(TrainTestSplit split) {
    ChannelRequest cap = new ChannelRequest(channels, List.of());
    if (method.equals(GenericModel.METHOD)) {
      return GenericModel.of(
          split.training().get(0), cap, split.classes(), GenericModel.DEFAULT_INTERVAL, Map.of());
    }
    TrainingOptions options =
        TrainingOptions.DEFAULT.withMethod(method).withChannels(cap).withClasses(split.classes());
    return Calibration.train(split.training(), options, Progress.NONE).model();
  }

  private static Model withoutCovariance(Model m) {
    return m.withElectrodes(
        m.electrodes().stream()
            .map(
                e ->
                    new Electrode(
                        e.label(), e.sourceLabel(), e.sourceIndex(), e.typical(), e.limit()))
            .toList());
  }
}
