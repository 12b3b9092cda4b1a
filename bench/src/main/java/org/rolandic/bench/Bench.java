package org.rolandic.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The benchmarks' command line. */
@Command(
    name = "bench/run",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    subcommands = {
      AccuracyCommand.class,
      CommandTradeOff.class,
      FaultsCommand.class,
      SpeedCommand.class,
      SoakCommand.class
    })
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }
}
