package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.BalancedAccuracy;
import org.rolandic.calibration.CommandEvaluation;
import org.rolandic.calibration.Confusion;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.trial.Cues;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Fingerprint;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.cli.option.ChannelOptions;
import org.rolandic.server.cli.option.CommandFlags;
import org.rolandic.server.cli.option.DecodingOptions;
import org.rolandic.server.cli.option.FileOptions;
import org.rolandic.server.cli.option.ModelOptions;
import org.rolandic.server.cli.terminal.AccuracyText;
import org.rolandic.server.cli.terminal.CommandText;
import org.rolandic.server.cli.terminal.Terminal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    header = "Measures a model's accuracy on cued recordings.",
    description =
        "Plays the files in order through the live decoder. A trial's decision averages the windows that lie inside its interval. Use recordings that the model was not trained on.")
@API(status = INTERNAL)
public final class EvaluateCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(EvaluateCommand.class);

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The recordings, in the order of time.")
  private List<Path> paths;

  @Mixin private ModelOptions models;
  @Mixin private DecodingOptions decoding;
  @Mixin private CommandFlags commandFlags;
  @Mixin private ChannelOptions channels;
  @Mixin private FileOptions files;

  @Option(
      names = "--out",
      paramLabel = "MODEL",
      description = "With --learn on: save the model as it is after the last trial.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace that file if it exists.")
  private boolean force;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Override
  public void run() {
    Optional<Model> saved = models.savedUnlessGeneric();
    if (out != null) {
      if (!models.learns()) {
        throw new BadInputException("--out saves a learnt model, and needs --learn on.");
      }
      OutputFiles.requireWritable(out, force, paths);
    }
    List<Recording> recordings = files.openDistinct(paths);
    Model model = saved.orElseGet(() -> models.genericFor(recordings, channels.request()));
    Optional<CommandOptions> commands = commandFlags.options();
    Map<String, Object> summary = new LinkedHashMap<>();
    PrintWriter text = json ? new PrintWriter(Writer.nullWriter()) : spec.commandLine().getOut();

    // False commands are also counted in recordings of rest, which have no trials.
    if (commands.isEmpty() || out != null || hasCues(recordings, model)) {
      evaluateTrials(model, recordings, summary, text);
    }
    if (commands.isPresent()) {
      CommandEvaluation counted =
          CommandEvaluation.of(
              model,
              recordings,
              channels.request(),
              decoding.options(),
              commands.get(),
              models.learns());
      summary.put("commands", counted);
      CommandText.print(text, counted);
    }
    if (json) {
      Terminal.printJson(spec.commandLine().getOut(), summary);
    }
  }

  private static boolean hasCues(List<Recording> recordings, Model model) {
    return !Cues.find(recordings, model.classes(), model.interval()).trials().isEmpty();
  }

  private void evaluateTrials(
      Model model, List<Recording> recordings, Map<String, Object> summary, PrintWriter text) {
    Evaluation evaluation =
        models.learns()
            ? Evaluation.learning(model, recordings, channels.request(), decoding.options())
            : Evaluation.of(model, recordings, channels.request(), decoding.options());
    List<String> seen =
        recordings.stream()
            .filter(r -> model.trainedOn().contains(Fingerprint.of(r)))
            .map(Recording::name)
            .toList();
    if (!seen.isEmpty()) {
      LOG.warn(
          "The model was trained on {}, so this accuracy flatters it; evaluate on other recordings.",
          Text.list(seen));
    }
    evaluation.notes().forEach(LOG::info);
    if (evaluation.undecided() > 0) {
      LOG.warn(
          "{} of {} trials had no valid window, and count as ties; 'rolandic score' shows where the signal is bad.",
          evaluation.undecided(),
          evaluation.confusion().trials());
    }
    summary.putAll(summary(model, evaluation, seen));
    print(model, evaluation, text);
    if (out != null) {
      ModelFile.write(evaluation.model(), out, force);
      text.println("Wrote the learnt model " + Text.printable(out.toString()) + ".");
    }
  }

  private static Map<String, Object> summary(
      Model model, Evaluation evaluation, List<String> seen) {
    Confusion confusion = evaluation.confusion();
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("trials", confusion.trials());
    summary.put("accuracy", confusion.accuracy());
    summary.put("windowAccuracy", evaluation.windowAccuracy());
    summary.put("kappa", confusion.kappa());
    summary.put("confusion", confusion.counts());
    summary.put("classes", model.classNames());
    summary.put("interval", List.of(confusion.low(), confusion.high()));
    summary.put("chanceBound", confusion.chanceBound());
    summary.putAll(AccuracyText.json(BalancedAccuracy.of(confusion)));
    summary.put("undecided", evaluation.undecided());
    summary.put("validShare", evaluation.validShare());
    summary.put("seenInTraining", seen);
    return summary;
  }

  private static void print(Model model, Evaluation evaluation, PrintWriter out) {
    Confusion confusion = evaluation.confusion();
    out.println(
        "Accuracy: "
            + AccuracyText.accuracy(
                confusion.accuracy(), confusion.low(), confusion.high(), confusion.trials()));
    out.println(AccuracyText.againstChance(BalancedAccuracy.of(confusion)));
    out.println(
        "Single windows: "
            + Text.percent(evaluation.windowAccuracy())
            + ", of which "
            + Text.percent(evaluation.validShare())
            + " were valid. Kappa: "
            + Text.number(confusion.kappa(), 2)
            + ".");
    AccuracyText.printConfusion(out, model.classNames(), confusion.counts());
  }
}
