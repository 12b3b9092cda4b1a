package org.rolandic.server.cli;

import java.util.List;
import org.rolandic.server.cli.command.CalibrateCommand;
import org.rolandic.server.cli.command.CompareCommand;
import org.rolandic.server.cli.command.DemoCommand;
import org.rolandic.server.cli.command.DoctorCommand;
import org.rolandic.server.cli.command.EvaluateCommand;
import org.rolandic.server.cli.command.InspectCommand;
import org.rolandic.server.cli.command.ReplayCommand;
import org.rolandic.server.cli.command.ScoreCommand;
import org.rolandic.server.cli.command.ServeCommand;
import org.rolandic.server.cli.command.SimulateCommand;
import org.rolandic.server.cli.command.StreamsCommand;
import org.rolandic.server.cli.command.TrainCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The list of commands, in the order in which the help shows them. */
final class Subcommands {
  private static final List<Class<?>> ALL =
      List.of(
          // Live
          DemoCommand.class,
          ServeCommand.class,
          CalibrateCommand.class,

          // From recordings
          TrainCommand.class,
          EvaluateCommand.class,
          CompareCommand.class,
          ScoreCommand.class,
          InspectCommand.class,
          // Streams
          StreamsCommand.class,
          ReplayCommand.class,
          SimulateCommand.class,
          // Help
          DoctorCommand.class);

  private Subcommands() {}

  /** Adds the one that is {@code asked} for, as building each takes time; or all, for the help. */
  static void addTo(CommandLine line, String asked) {
    List<Class<?>> named =
        ALL.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(asked))
            .toList();
    (named.isEmpty() ? ALL : named).forEach(line::addSubcommand);
  }
}
