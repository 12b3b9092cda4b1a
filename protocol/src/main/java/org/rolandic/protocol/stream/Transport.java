package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** Carries live streams. Any thread may call it. */
@API(status = INTERNAL)
public interface Transport {
  /** {@code lsl} or {@code in-process}. */
  String name();

  /** This machine's stream clock, in seconds. */
  double now();

  /** The streams in sight. It may take all of {@code seconds} to look. */
  List<StreamInfo> resolve(double seconds);

  /** Subscribes to a resolved stream; empty if it no longer answers. */
  Optional<Inlet> open(StreamInfo stream);

  /**
   * Subscribes so that samples which have arrived can still be pulled after the outlet has closed.
   * Such an inlet may never count as broken, and may move on by itself to another outlet of the
   * same name and source id.
   */
  default Optional<Inlet> openForMarkers(StreamInfo stream) {
    return open(stream);
  }

  /** This machine's name, as its outlets give it. */
  default String host() {
    return "localhost";
  }

  /** Starts to publish a stream. */
  Outlet publish(StreamInfo stream);
}
