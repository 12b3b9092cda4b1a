package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.BalancedAccuracy;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.Validation;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.cli.option.TrainingDataOptions;
import org.rolandic.server.cli.terminal.AccuracyText;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.cli.terminal.TrainingProgressBar;
import org.rolandic.server.report.Report;
import org.rolandic.server.report.Verdict;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "train",
    header = "Trains a model from cued recordings.",
    description =
        "The accuracy that it states comes from blocks of time that training did not see. For example: rolandic train run1.edf run2.edf --class left=T1 --class right=T2 --out me.json")
@API(status = INTERNAL)
public final class TrainCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(TrainCommand.class);

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Also write a report, as one page for a browser.")
  private @Nullable Path report;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      defaultValue = "auto",
      completionCandidates = MethodNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String method;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description =
          "A parameter of the method: filters (the CSP family), delay (cssp), c (csssp), p, q and prior (spec-csp), xi and online (icsp), fir (evd, tv), and form=paper for a method as its paper gives it. The value cv cross-validates a number.")
  private @Nullable Map<String, String> parameters;

  @Mixin private TrainingDataOptions data;

  @Option(names = "--force", description = "Replace files that exist.")
  private boolean force;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  /** The names that the help lists. */
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Calibration.methods().keySet().iterator();
    }
  }

  @Override
  public void run() {
    OutputFiles.requireWritable(out, force, data.inputs());
    if (report != null) {
      OutputFiles.requireWritable(report, force, data.inputs());
      if (report.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
        throw new BadInputException("--report and --out name the same file; give each its own.");
      }
    }
    List<Recording> recordings = data.recordings();
    TrainingOptions options =
        data.options(recordings)
            .withMethod(method)
            .withParameters(parameters == null ? Map.of() : parameters);
    TrainingResult result = TrainingProgressBar.train("Training", recordings, options);
    result.notes().forEach(LOG::info);
    ModelFile.write(result.model(), out, force);
    Verdict verdict = Verdict.of(result, recordings);
    if (json) {
      Terminal.printJson(spec.commandLine().getOut(), summary(result, verdict));
    } else {
      print(result, verdict, spec.commandLine().getOut());
    }
    if (report != null) {
      writeReport(report, result, recordings);
    }
  }

  /** Comes last, so that nothing that goes wrong in it can cost the model or its verdict. */
  private void writeReport(Path file, TrainingResult result, List<Recording> recordings) {
    try {
      AtomicFile.write(
          file, Report.html(result, recordings).getBytes(StandardCharsets.UTF_8), force);
    } catch (RuntimeException e) {
      LOG.warn("The report failed, but the model is safe in {}.", out);
      throw e;
    }
    if (!json) {
      spec.commandLine()
          .getOut()
          .println("Wrote the report " + Text.printable(file.toString()) + ".");
    }
  }

  private Map<String, Object> summary(TrainingResult result, Verdict verdict) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("model", out.toString());
    summary.putAll(AccuracyText.json(result));
    summary.put("channels", result.model().electrodes().stream().map(Electrode::label).toList());
    summary.put("channelsLeftOut", result.channelsLeftOut());
    summary.put("trialsLeftOut", result.trials().stream().filter(trial -> !trial.used()).toList());
    summary.put("verdict", verdict);
    summary.put("notes", result.notes());
    return summary;
  }

  private void print(TrainingResult result, Verdict verdict, PrintWriter text) {
    Validation validation = result.validation();
    text.println(
        "Cross-validated accuracy: "
            + AccuracyText.accuracy(
                validation.accuracy(), validation.low(), validation.high(), validation.trials()));
    text.println(AccuracyText.againstChance(BalancedAccuracy.of(validation)));
    text.println("Single windows: " + Text.percent(validation.windowAccuracy()) + ".");
    AccuracyText.printConfusion(text, result.model().classNames(), validation.confusion());
    text.println("Verdict: " + verdict.headline() + ".");
    verdict.advice().forEach(advice -> text.println("- " + Text.printable(advice)));
    text.println(
        "Wrote the " + result.model().method() + " model " + Text.printable(out.toString()) + ".");
  }
}
