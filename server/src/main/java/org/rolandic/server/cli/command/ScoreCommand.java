package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.cli.option.ChannelOptions;
import org.rolandic.server.cli.option.CommandFlags;
import org.rolandic.server.cli.option.DecodingOptions;
import org.rolandic.server.cli.option.FileOptions;
import org.rolandic.server.cli.option.ModelOptions;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.live.ControlStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    header = "Prints a model's decisions on a recording, as CSV.",
    description =
        "The columns are sample,time,x,y,p_<class>...,valid, where sample is the index of the newest sample used, from 0. With --commands a last column names each command. 'serve' makes the same decisions from the same samples.")
@API(status = INTERNAL)
public final class ScoreCommand implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(ScoreCommand.class);

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Mixin private ModelOptions models;
  @Mixin private DecodingOptions decoding;
  @Mixin private CommandFlags commands;
  @Mixin private ChannelOptions channels;
  @Mixin private FileOptions files;

  @Override
  public void run() {
    Optional<Model> saved = models.savedUnlessGeneric();
    Recording recording = files.open(file);
    Model model = saved.orElseGet(() -> models.genericFor(List.of(recording), channels.request()));
    Decoder decoder =
        new Decoder(model, recording.rate(), channels.named(recording), decoding.options());
    if (models.learns()) {
      decoder.startLearning(Runnable::run);
    }
    Optional<CommandDetector> detector =
        commands.options().map(options -> new CommandDetector(model, decoding.options(), options));
    PrintWriter out = spec.commandLine().getOut();
    out.print("sample,time," + String.join(",", ControlStream.labels(model)));
    out.print(detector.isPresent() ? ",command\n" : "\n");
    Playback.play(
        recording,
        decoder,
        decision -> {
          out.print(row(decision, recording.rate()));
          detector.ifPresent(d -> out.print("," + className(model, d.accept(decision))));
          out.print('\n');
        });
    decoder.adjustmentsSoFar().forEach(LOG::info);
    // A reader such as 'head' may leave early.
    if (out.checkError() && !Terminal.outputIsPipe()) {
      throw new BadInputException("The decisions could not all be written; free some space.");
    }
  }

  private static String row(Decision decision, double rate) {
    StringBuilder row = new StringBuilder().append(decision.sample());
    DoubleStream.concat(
            DoubleStream.of(decision.sample() / rate, decision.x(), decision.y()),
            IntStream.range(0, decision.classes()).mapToDouble(decision::probability))
        .forEach(value -> row.append(',').append(Text.number(value, 12)));
    return row.append(decision.valid() ? ",1" : ",0").toString();
  }

  private static String className(Model model, int command) {
    return command == CommandDetector.NONE ? "" : model.classes().get(command).name();
  }
}
