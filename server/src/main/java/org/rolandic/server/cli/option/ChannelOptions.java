package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import picocli.CommandLine.Option;

/** The options that pick and name a source's channels. */
@API(status = INTERNAL)
public final class ChannelOptions {
  @Option(
      names = "--channels",
      split = ",",
      paramLabel = "CHANNEL",
      description =
          "The EEG channels, by label or 1-based range: C3,Cz,C4 or 1-11. Default: all that look like EEG.")
  private @Nullable List<String> picks;

  @Option(
      names = "--labels",
      split = ",",
      paramLabel = "LABEL",
      description = "Names for the picked channels of a source that has none, in their order.")
  private @Nullable List<String> labels;

  public ChannelRequest request() {
    return new ChannelRequest(
        picks == null ? List.of() : picks, labels == null ? List.of() : labels);
  }

  /** The recording's channels under the user's labels, for a model to find its own among. */
  public List<Channel> named(Recording recording) {
    return picks == null && labels == null
        ? recording.channels()
        : ChannelChoice.of(recording, request()).channels();
  }
}
