package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.decoder.DecoderOptions;

/**
 * What stays the same for a server's whole run.
 *
 * @param name of the control stream; the markers go on {@code name-markers}
 * @param folder where recordings go
 * @param udp the URLs of further outputs
 * @param amplifier the stream that the server is started for, if the user named one
 */
@API(status = INTERNAL)
public record EngineOptions(
    String name,
    Path folder,
    DecoderOptions decoding,
    List<String> udp,
    @Nullable String amplifier) {
  public EngineOptions {
    udp = List.copyOf(udp);
  }

  public EngineOptions(String name, Path folder, DecoderOptions decoding, List<String> udp) {
    this(name, folder, decoding, udp, null);
  }

  /** The name of the stream that carries cues and game events. */
  public String markerStream() {
    return name + "-markers";
  }
}
