package org.rolandic.server.cli.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.server.cli.option.LslOptions;
import org.rolandic.server.cli.option.OptionRanges;
import org.rolandic.server.cli.terminal.Terminal;
import org.rolandic.server.live.StreamSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "streams",
    header = "Lists the LSL streams in sight.",
    description =
        "Any of a stream's name, NAME@HOST, source id or uid picks it in --stream and --markers.")
@API(status = INTERNAL)
public final class StreamsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print one JSON value: a list, which may be empty.")
  private boolean json;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      defaultValue = "1.5",
      description = "How long to look.")
  private double seconds;

  @Mixin private LslOptions lsl;

  @Override
  public void run() {
    OptionRanges.require("--wait", seconds, 0.1, 600);
    List<StreamSummary> streams =
        lsl.load().resolve(seconds).stream().map(StreamSummary::of).toList();
    if (json) {
      Terminal.printJson(spec.commandLine().getOut(), streams);
      return;
    }
    if (streams.isEmpty()) {
      throw new BadInputException(
          "No LSL stream is in sight; start the amplifier's LSL program, check the firewall, or name its machine with --peer HOST.");
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Name", "Type", "Channels", "Rate", "Format", "Host", "Source id", "Uid"));
    for (StreamSummary s : streams) {
      String rate = s.rate() > 0 ? Text.number(s.rate()) + " Hz" : "irregular";
      rows.add(
          List.of(
              s.name(),
              s.type(),
              Integer.toString(s.channels()),
              rate,
              s.format(),
              s.host(),
              s.sourceId(),
              s.uid()));
    }
    Terminal.printTable(spec.commandLine().getOut(), rows);
  }
}
