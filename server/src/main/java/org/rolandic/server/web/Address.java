package org.rolandic.server.web;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;

/** Where the console listens: a bound port, and the token that it asks for, if any. */
@API(status = INTERNAL)
public final class Address implements AutoCloseable {
  private static final Set<String> PRIVATE = Set.of("127.0.0.1", "::1", "[::1]", "localhost");
  private static final int PORTS_TRIED = 10;

  private final String host;
  private final ServerSocketChannel channel;
  private final @Nullable String token;

  private Address(String host, ServerSocketChannel channel, @Nullable String token) {
    this.host = host;
    this.channel = channel;
    this.token = token;
  }

  /**
   * Takes the port at once, so that a busy one is known before anything else starts.
   *
   * @param port 0 for any free one
   * @param insist whether a busy port is an error, rather than a reason to take another
   * @param token null for none on 127.0.0.1, and a random one on any other address
   * @throws BadInputException if the address cannot be listened on
   */
  public static Address bind(String host, int port, boolean insist, @Nullable String token) {
    if (token != null && !token.matches("[\\w.~+/=-]+")) {
      throw new BadInputException("The token must be letters, digits and any of . _ ~ + / = -");
    }
    try {
      InetAddress local = InetAddress.getByName(host);
      // Any port shows whether the address is this machine's, so that a later failure means "busy".
      listen(local, 0).close();
      return new Address(
          host,
          insist ? exactly(local, port) : near(local, port),
          token != null || isPrivate(host) ? token : randomToken());
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot listen on "
              + host
              + " ("
              + e.getMessage()
              + "); give --host an address of this machine.",
          e);
    }
  }

  /** What to open in a browser, with the token in it. */
  public String url() {
    String name = channel.socket().getInetAddress().isAnyLocalAddress() ? "127.0.0.1" : hostInUrl();
    return "http://"
        + name
        + ":"
        + port()
        + "/"
        + token().map(t -> "?token=" + URLEncoder.encode(t, StandardCharsets.UTF_8)).orElse("");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether a host's name is one that only this machine's own programs can mean or reach. */
  static boolean isPrivate(String name) {
    return PRIVATE.contains(name.toLowerCase(Locale.ROOT));
  }

  String hostInUrl() {
    return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
  }

  int port() {
    return channel.socket().getLocalPort();
  }

  Optional<String> token() {
    return Optional.ofNullable(token);
  }

  ServerSocketChannel channel() {
    return channel;
  }

  private static ServerSocketChannel exactly(InetAddress local, int port) throws IOException {
    try {
      return listen(local, port);
    } catch (BindException e) {
      throw new BadInputException(
          "Port "
              + port
              + " cannot be used ("
              + e.getMessage()
              + "); choose another with --port, or --port 0 for any.",
          e);
    }
  }

  private static ServerSocketChannel near(InetAddress local, int port) throws IOException {
    for (int next = port; next < Math.min(port + PORTS_TRIED, 65_536); next++) {
      try {
        return listen(local, next);
      } catch (BindException e) {
        // Busy: try the next.
      }
    }
    return listen(local, 0);
  }

  private static ServerSocketChannel listen(InetAddress local, int port) throws IOException {
    ServerSocketChannel channel = ServerSocketChannel.open();
    try {
      return channel.bind(new InetSocketAddress(local, port));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private static String randomToken() {
    byte[] secret = new byte[16];
    Secrets.RANDOM.nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }

  /** Apart, so that a start without a token does not pay for it. */
  private static final class Secrets {
    static final SecureRandom RANDOM = new SecureRandom();
  }
}
