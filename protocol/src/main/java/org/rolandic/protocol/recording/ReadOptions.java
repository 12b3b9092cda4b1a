package org.rolandic.protocol.recording;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a file cannot always say for itself.
 *
 * @param stream the name or the number of an XDF's signal stream; null picks the likeliest
 * @param markers the name or the number of the one XDF marker stream to use; null uses them all
 * @param rate samples a second, for a CSV; null takes it from the file
 */
@API(status = STABLE)
public record ReadOptions(
    @Nullable String stream, @Nullable String markers, @Nullable Double rate) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, null, null);
}
