package org.rolandic.server.live.output;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.MarkerDecoder;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;

/**
 * Opens the server's LSL outlets, under source ids that no other person's server has. Any thread
 * may call it.
 */
@API(status = INTERNAL)
public final class OutletFactory {
  private final Transport transport;
  private final String name;
  private final Path folder;
  private final SourceIds ids;
  private final Set<String> ownUids = ConcurrentHashMap.newKeySet();
  private final Set<String> ownNames = ConcurrentHashMap.newKeySet();

  /**
   * For a server whose control stream has this {@code name}, and whose data go in {@code folder}.
   */
  public OutletFactory(Transport transport, String name, Path folder) {
    this.transport = transport;
    this.name = name;
    this.folder = folder;
    ids = new SourceIds(transport.host(), folder);
  }

  /**
   * The part of a source id that stands for an amplifier.
   *
   * @param amplifier as the user named it, or else its stream's name
   * @param named whether the user named it before the outlets opened
   */
  public synchronized String idOf(String amplifier, boolean named) {
    return ids.of(amplifier, !named);
  }

  /** The same, before the amplifier is known. */
  public synchronized String provisionalId() {
    return ids.ofUnknownAmplifier();
  }

  /** The outlet for cues and game events, which opens before any amplifier is connected. */
  public Outlet markers(String streamName, @Nullable String amplifier) {
    String id = ids.hash(Objects.requireNonNullElse(amplifier, folder.toAbsolutePath().toString()));
    return publish(StreamInfo.markers(streamName, streamName + "-" + id));
  }

  /**
   * The outlet whose markers are the commanded classes' names. Its channel's type keeps readers
   * from taking them for cues.
   */
  public Outlet commands(String id) {
    String streamName = name + "-commands";
    return publish(
        StreamInfo.describe(
            streamName,
            "Markers",
            0,
            SampleFormat.STRING,
            List.of(new Channel("command", MarkerDecoder.COMMAND_TYPE, "")),
            streamName + "-" + id));
  }

  public boolean isOwn(StreamInfo stream) {
    return ownUids.contains(stream.uid());
  }

  /** What to tell the user if another program in sight publishes under this server's name. */
  public synchronized Optional<String> clashWarning(List<StreamInfo> inSight) {
    return inSight.stream()
        .filter(
            s ->
                !isOwn(s)
                    && !s.isSignal()
                    && (ownNames.contains(s.name()) || s.name().equals(name)))
        .findFirst()
        .map(
            s ->
                "Another server, on "
                    + s.host()
                    + ", also has the name '"
                    + name
                    + "'. A game that looks for that name may find the wrong one; give each server its own --name.");
  }

  Outlet control(Model model, double rate, String id) {
    return publish(ControlLayout.describe(name, model, rate, name + "-control-" + id));
  }

  private synchronized Outlet publish(StreamInfo stream) {
    Outlet outlet = transport.publish(stream);
    ownUids.add(outlet.info().uid());
    ownNames.add(stream.name());
    return outlet;
  }
}
