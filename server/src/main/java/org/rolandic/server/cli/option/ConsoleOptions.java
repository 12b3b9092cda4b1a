package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.server.web.Address;
import picocli.CommandLine.Option;

/** The options of every command that serves the console. */
@API(status = INTERNAL)
public final class ConsoleOptions {
  private static final int DEFAULT_PORT = 8080;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "The console's port; 0 takes any free one. Default: 8080, or the next that is free.")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "Where the console listens. Any other address than this needs a token.")
  private String host;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description =
          "The secret that the console asks for. Default: ROLANDIC_TOKEN, or a random one where one is needed.")
  private @Nullable String token;

  public Address bind() {
    int wanted = port == null ? DEFAULT_PORT : port;
    OptionRanges.require("--port", wanted, 0, 65_535);
    String secret = token != null ? token : System.getenv("ROLANDIC_TOKEN");
    return Address.bind(
        host, wanted, port != null, token == null && "".equals(secret) ? null : secret);
  }
}
