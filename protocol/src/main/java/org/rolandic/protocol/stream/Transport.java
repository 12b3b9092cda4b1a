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

  /** Starts to publish a stream. */
  Outlet publish(StreamInfo stream);
}
