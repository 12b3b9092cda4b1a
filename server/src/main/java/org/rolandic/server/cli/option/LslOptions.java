package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.protocol.lsl.LslSettings;
import org.rolandic.protocol.lsl.LslTransport;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of every command that uses LSL. */
@API(status = INTERNAL)
public final class LslOptions {
  @Option(
      names = "--liblsl",
      paramLabel = "PATH",
      description = "A liblsl to use in place of the packed one.")
  private @Nullable Path library;

  @Option(
      names = "--peer",
      paramLabel = "HOST",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description =
          "Also ask this host for its streams, where broadcasts do not reach it. May be repeated.")
  private List<String> peers = new ArrayList<>();

  public LslSettings settings(boolean loopbackOnly) {
    return new LslSettings(library, peers, loopbackOnly);
  }

  public LslTransport load() {
    return LslTransport.load(settings(false));
  }
}
