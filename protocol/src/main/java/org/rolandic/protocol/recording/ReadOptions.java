package org.rolandic.protocol.recording;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a file cannot always say for itself.
 *
 * @param stream the name or the number of an XDF's signal stream; null picks the likeliest
 * @param markers the name or the number of the one XDF marker stream to use; in other formats, as
 *     {@code markerChannel}; null uses them all
 * @param rate samples a second, for a CSV or a stream that declares none; null takes it from the
 *     file
 * @param markerChannel the label or the number, from 1, of the channel or column with the markers
 * @param events a table of events; null takes the one that BIDS puts beside the recording, if any
 */
@API(status = STABLE)
public record ReadOptions(
    @Nullable String stream,
    @Nullable String markers,
    @Nullable Double rate,
    @Nullable String markerChannel,
    @Nullable Path events) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, null, null);

  public ReadOptions(@Nullable String stream, @Nullable String markers, @Nullable Double rate) {
    this(stream, markers, rate, null, null);
  }
}
