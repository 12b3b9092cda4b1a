package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.command.CommandOptions;
import picocli.CommandLine.Option;

/** The options that turn decisions into discrete commands. */
@API(status = INTERNAL)
public final class CommandFlags {
  @Option(
      names = "--commands",
      description = "Give a command whenever the evidence for one class is sure enough.")
  private boolean commands;

  @Option(
      names = "--false-commands",
      paramLabel = "PER_MINUTE",
      description =
          "How many commands a minute are acceptable at rest; 1 by default. Implies --commands.")
  private @Nullable Double falsePerMinute;

  @Option(
      names = "--rest-block",
      paramLabel = "SECONDS",
      description =
          "The person rests for so long at the start, which sets the threshold in place of the calibration's pauses. Implies --commands.")
  private @Nullable Double restSeconds;

  /** Empty unless commands were asked for. */
  public Optional<CommandOptions> options() {
    return options(false);
  }

  /** As {@link #options()}, where another option may have {@code implied} commands. */
  public Optional<CommandOptions> options(boolean implied) {
    if (!(implied || commands || falsePerMinute != null || restSeconds != null)) {
      return Optional.empty();
    }
    return Optional.of(
        new CommandOptions(
            Objects.requireNonNullElse(falsePerMinute, CommandOptions.DEFAULT.falsePerMinute()),
            Objects.requireNonNullElse(restSeconds, CommandOptions.DEFAULT.restSeconds())));
  }
}
