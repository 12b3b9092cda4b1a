package org.rolandic.server.live.output;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.protocol.udp.Control;
import org.rolandic.protocol.udp.UdpOutput;
import org.rolandic.server.keys.KeyOutput;

/** The receivers of the control signal other than LSL. They outlast any one model. */
@API(status = INTERNAL)
public final class ControlSinks implements AutoCloseable {
  private final List<UdpOutput> udp;
  private volatile @Nullable KeyOutput keys;

  /**
   * Opens the UDP outputs.
   *
   * @throws BadInputException if a URL is wrong
   */
  public ControlSinks(List<String> udpUrls) {
    udp = udpUrls.stream().map(UdpOutput::open).toList();
  }

  /** The caller closes them, after the last value has been sent. */
  public void useKeys(KeyOutput output) {
    keys = output;
  }

  public Optional<KeyOutput> keys() {
    return Optional.ofNullable(keys);
  }

  /** Why a receiver gets nothing, a sentence each. Any thread may ask. */
  public List<String> problems() {
    return Stream.concat(
            udp.stream().flatMap(output -> output.problem().stream()),
            keys().flatMap(KeyOutput::problem).stream())
        .toList();
  }

  @Override
  public void close() {
    udp.forEach(UdpOutput::close);
  }

  /**
   * Whether any receiver needs a value. Keys need only those that change the state of the commands.
   */
  boolean need(boolean commandsChanged) {
    return !udp.isEmpty() || (commandsChanged && keys != null);
  }

  void send(Control control) {
    KeyOutput keyboard = keys;
    if (keyboard != null) {
      keyboard.send(control);
    }
    udp.forEach(output -> output.send(control));
  }
}
