package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.decoder.DecoderOptions;
import picocli.CommandLine.Option;

/** The options of every command that runs a model. */
@API(status = INTERNAL)
public final class DecodingOptions {
  /** A switch's two positions. */
  enum Switch {
    on,
    off
  }

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      defaultValue = "25",
      description = "Decisions a second.")
  private double rate;

  @Option(
      names = "--adapt",
      paramLabel = "on|off",
      defaultValue = "on",
      description = "Follow slow changes in the signal, without labels.")
  private Switch adapt;

  public DecoderOptions options() {
    return new DecoderOptions(rate, adapt == Switch.on);
  }
}
