package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.signal.ChannelRequest;

/**
 * What to connect to. A stream goes by its name, {@code name@host}, source id or uid.
 *
 * @param stream the EEG; null for the only signal in sight
 * @param markers another program's marker stream, to record and to follow; or null
 * @param markerChannel the label or number of that stream's channel with the cues; null to guess
 */
@API(status = INTERNAL)
public record SourceRequest(
    @Nullable String stream,
    @Nullable String markers,
    ChannelRequest channels,
    @Nullable String markerChannel) {
  public SourceRequest(@Nullable String stream, @Nullable String markers, ChannelRequest channels) {
    this(stream, markers, channels, null);
  }

  public SourceRequest withChannels(ChannelRequest request) {
    return new SourceRequest(stream, markers, request, markerChannel);
  }
}
