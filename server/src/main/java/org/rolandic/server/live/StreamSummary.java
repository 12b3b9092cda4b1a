package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.protocol.stream.StreamInfo;

/**
 * A stream as the command line and the HTTP routes list it.
 *
 * @param signal whether it could be EEG
 */
@API(status = INTERNAL)
public record StreamSummary(
    String name,
    String type,
    int channels,
    double rate,
    String format,
    String host,
    String sourceId,
    String uid,
    boolean signal) {
  public static StreamSummary of(StreamInfo s) {
    return new StreamSummary(
        s.name(),
        s.type(),
        s.channels().size(),
        s.rate(),
        s.format().text(),
        s.host(),
        s.sourceId(),
        s.uid(),
        s.isSignal());
  }
}
