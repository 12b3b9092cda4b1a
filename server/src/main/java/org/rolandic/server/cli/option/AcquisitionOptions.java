package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.server.live.EngineOptions;
import org.rolandic.server.live.SourceRequest;
import picocli.CommandLine.Option;

/** The options of every command that connects to an amplifier and records it. */
@API(status = INTERNAL)
public final class AcquisitionOptions {
  @Option(
      names = "--name",
      paramLabel = "NAME",
      defaultValue = "Rolandic",
      description = "The control stream's name. Cues and game events go on NAME-markers.")
  private String name;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      defaultValue = "rolandic-data",
      description = "Where recordings, models and reports go.")
  private Path folder;

  @Option(
      names = "--marker-channel",
      paramLabel = "CHANNEL",
      description = "The channel of the marker stream that holds the cues, by label or number.")
  private @Nullable String markerChannel;

  /** What to connect to. */
  public SourceRequest request(
      @Nullable String stream, @Nullable String markers, ChannelRequest channels) {
    return new SourceRequest(stream, markers, channels, markerChannel);
  }

  public EngineOptions options(DecoderOptions decoding, List<String> udp) {
    return options(decoding, udp, null);
  }

  /** For a server that is started for the amplifier with this {@code stream}, if it is not null. */
  public EngineOptions options(DecoderOptions decoding, List<String> udp, @Nullable String stream) {
    if (name.isBlank()) {
      throw new BadInputException("--name must not be empty.");
    }
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file; give --dir a folder.");
    }
    return new EngineOptions(name, folder, decoding, udp, stream);
  }
}
