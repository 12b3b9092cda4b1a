package org.rolandic.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.method.Method;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "accuracy",
    description =
        "Scores every method beside MNE and pyRiemann, on runs of public recordings that training never saw.")
final class AccuracyCommand implements Callable<Integer> {
  private static final String UNADAPTED = "auto, not adapting";

  @Parameters(
      paramLabel = "DATA_FOLDER",
      arity = "0..1",
      description =
          "Holds the folders grasp and fists, as docs/accuracy.md describes. Default: shared/data beside the checkout.")
  private Path data = Path.of(System.getProperty("rolandic.checkout", "."), "..", "shared", "data");

  @Option(names = "--methods", split = ",", paramLabel = "METHOD", description = "Only these.")
  private List<String> methods = new ArrayList<>(Calibration.methods().keySet());

  /** For each pipeline and task, the accuracies of the splits. */
  private final Map<String, Map<String, List<Double>>> results = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    List<TrainTestSplit> splits = TrainTestSplit.all(data);
    try {
      splits.forEach(
          split ->
              Stream.of(split.training(), split.test(), split.disturbances())
                  .forEach(AccuracyCommand::open));
      methods.replaceAll(name -> Method.named(name).id());
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      return 2;
    }
    List<String> tasks = splits.stream().map(TrainTestSplit::task).distinct().toList();
    MarkdownTable table =
        new MarkdownTable(
            "Trials right, %",
            Stream.concat(Stream.of("Pipeline", "Mean"), tasks.stream()).toArray(String[]::new));
    runPeers(splits);
    print(table, tasks);
    for (String method : methods) {
      splits.stream()
          .filter(split -> !method.equals("icsp") || !split.disturbances().isEmpty())
          .forEach(split -> run(method, split));
      print(table, tasks);
    }
    return 0;
  }

  private void runPeers(List<TrainTestSplit> splits) throws IOException {
    Path file = Files.createTempFile("splits", ".json");
    try {
      new ObjectMapper().writeValue(file.toFile(), splits);
      try (ChildProcess peers = ChildProcess.python("peer_accuracy.py", file)) {
        for (int i = 0; i < splits.size(); i++) {
          Matcher line = peers.await("^accuracy " + i + " (\\S+) (\\S+)");
          add("MNE", splits.get(i), Double.parseDouble(line.group(1)));
          add("pyRiemann", splits.get(i), Double.parseDouble(line.group(2)));
        }
      }
    } finally {
      Files.delete(file);
    }
  }

  /** What {@code train} and then {@code evaluate} do, with their defaults. */
  private void run(String method, TrainTestSplit split) {
    TrainingOptions options =
        TrainingOptions.DEFAULT
            .withMethod(method)
            .withClasses(
                split.markers().stream()
                    .map(marker -> new MentalClass(marker, List.of(marker), false))
                    .toList())
            .withDisturbances(method.equals("icsp") ? open(split.disturbances()) : List.of());
    Model model = Calibration.train(open(split.training()), options, Progress.NONE).model();
    add(method, split, accuracy(model, split, true));
    if (method.equals("auto")) {
      add(UNADAPTED, split, accuracy(model, split, false));
    }
  }

  private static double accuracy(Model model, TrainTestSplit split, boolean adapt) {
    DecoderOptions options = new DecoderOptions(DecoderOptions.DEFAULT.decisionRate(), adapt);
    return Evaluation.of(model, open(split.test()), ChannelRequest.AUTOMATIC, options)
        .confusion()
        .accuracy();
  }

  private static List<Recording> open(List<String> files) {
    return files.stream().map(Path::of).map(RecordingFiles::open).toList();
  }

  private void add(String pipeline, TrainTestSplit split, double accuracy) {
    results
        .computeIfAbsent(pipeline, name -> new HashMap<>())
        .computeIfAbsent(split.task(), task -> new ArrayList<>())
        .add(accuracy);
  }

  /** Prints the pipelines that have finished, and forgets them. */
  private void print(MarkdownTable table, List<String> tasks) {
    results.forEach(
        (pipeline, byTask) -> {
          List<OptionalDouble> cells =
              new ArrayList<>(
                  tasks.stream().map(t -> mean(byTask.getOrDefault(t, List.of()))).toList());
          // A mean over fewer tasks could not be compared with the others.
          boolean complete = cells.stream().allMatch(OptionalDouble::isPresent);
          cells.add(
              0,
              complete
                  ? cells.stream().mapToDouble(OptionalDouble::orElseThrow).average()
                  : OptionalDouble.empty());
          table.row(
              Stream.concat(Stream.of(pipeline), cells.stream().map(AccuracyCommand::percent))
                  .toArray());
        });
    results.clear();
  }

  private static OptionalDouble mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average();
  }

  private static String percent(OptionalDouble share) {
    return share.isPresent() ? String.format(Locale.ROOT, "%.1f", 100 * share.getAsDouble()) : "-";
  }
}
