package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.cli.option.ChannelOptions;
import org.rolandic.server.cli.option.DecodingOptions;
import org.rolandic.server.cli.option.FileOptions;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.live.ControlStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    header = "Prints a model's decisions on a recording, as CSV.",
    description =
        "The columns are sample,time,x,y,p_<class>...,valid, where sample is the index of the newest sample used, from 0. 'serve' makes the same decisions from the same samples.")
@API(status = INTERNAL)
public final class ScoreCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The recording.")
  private Path file;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "MODEL",
      description = "A model from 'train'.")
  private Path modelFile;

  @Mixin private DecodingOptions decoding;
  @Mixin private ChannelOptions channels;
  @Mixin private FileOptions files;

  @Override
  public void run() {
    Model model = ModelFile.read(modelFile);
    Recording recording = files.open(file);
    Decoder decoder =
        new Decoder(model, recording.rate(), channels.named(recording), decoding.options());
    PrintWriter out = spec.commandLine().getOut();
    out.print("sample,time," + String.join(",", ControlStream.labels(model)) + "\n");
    Playback.play(recording, decoder, decision -> out.print(row(decision, recording.rate())));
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
    return row.append(decision.valid() ? ",1\n" : ",0\n").toString();
  }
}
