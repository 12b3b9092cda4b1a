package org.rolandic.protocol.udp;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;

/**
 * Sends the control signal to one receiver. It never waits, and an absent receiver harms nothing.
 */
@API(status = INTERNAL)
public final class UdpOutput implements AutoCloseable {
  private static final String URL_FORMS =
      "use json://HOST:PORT, osc://HOST:PORT/ADDRESS, pyff://HOST:PORT or bci2000://HOST:PORT.";

  private final String url;
  private final DatagramEncoder encoder;
  private final InetSocketAddress receiver;
  private final DatagramChannel channel;
  private volatile @Nullable String failure;

  private UdpOutput(String url, DatagramEncoder encoder, InetSocketAddress receiver)
      throws IOException {
    this.url = url;
    this.encoder = encoder;
    this.receiver = receiver;
    // An unconnected socket ignores ICMP "port unreachable", so an absent receiver is no error.
    channel = DatagramChannel.open();
    channel.configureBlocking(false);
  }

  /**
   * Opens an output such as {@code json://127.0.0.1:9000}.
   *
   * @throws BadInputException if the URL is none of the known forms, or its host is unknown
   */
  public static UdpOutput open(String url) {
    try {
      URI uri = new URI(url).parseServerAuthority();
      if (uri.getScheme() == null
          || uri.getHost() == null
          || uri.getQuery() != null
          || uri.getFragment() != null) {
        throw malformed(url);
      }
      String path = uri.getPath().equals("/") ? "" : uri.getPath();
      String scheme = uri.getScheme().toLowerCase(Locale.ROOT);
      DatagramEncoder encoder = encoderFor(scheme, path).orElseThrow(() -> malformed(url));
      int port =
          uri.getPort() >= 0
              ? uri.getPort()
              : Map.of("pyff", 12345, "bci2000", 20320).getOrDefault(scheme, 0);
      if (port < 1 || port > 65_535) {
        throw new BadInputException(
            "The output '" + url + "' needs a port from 1 to 65535; " + URL_FORMS);
      }
      InetSocketAddress receiver = new InetSocketAddress(uri.getHost(), port);
      if (receiver.isUnresolved()) {
        throw new BadInputException(
            "The host of the output '" + url + "' is unknown; check its spelling.");
      }
      return new UdpOutput(url, encoder, receiver);
    } catch (URISyntaxException e) {
      throw malformed(url);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<DatagramEncoder> encoderFor(String scheme, String path) {
    return Optional.ofNullable(
        switch (scheme) {
          case "json" -> path.isEmpty() ? DatagramEncoder.json() : null;
          case "bci2000" -> path.isEmpty() ? DatagramEncoder.bci2000() : null;
          case "osc" ->
              path.matches("[!-~]*")
                  ? DatagramEncoder.osc(path.isEmpty() ? "/rolandic" : path)
                  : null;
          case "pyff" ->
              path.matches("(/\\w+)?")
                  ? DatagramEncoder.pyff(path.isEmpty() ? "cl_output" : path.substring(1))
                  : null;
          default -> null;
        });
  }

  private static BadInputException malformed(String url) {
    return new BadInputException("'" + url + "' is not an output; " + URL_FORMS);
  }

  /** Sends one value, or drops it if the network will not take it now. For one thread. */
  public void send(Control control) {
    try {
      for (byte[] datagram : encoder.encode(control)) {
        channel.send(ByteBuffer.wrap(datagram), receiver);
      }
      failure = null;
    } catch (IOException e) {
      failure = "Cannot send to " + url + ": " + e.getMessage() + ".";
    }
  }

  /** Why the last value could not be sent, if it could not. Any thread may ask. */
  public Optional<String> problem() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
