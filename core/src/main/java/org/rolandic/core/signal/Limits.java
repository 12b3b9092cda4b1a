package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** The largest inputs that Rolandic takes. Each is far above what a lab records. */
@API(status = STABLE)
public final class Limits {
  public static final int CHANNELS = 4096;
  public static final double RATE = 1_000_000;
  public static final double LOWEST_RATE = 0.001;
  public static final int STREAMS = 1024;
  public static final int MARKERS = 500_000;
  public static final int MARKER_BYTES = 1 << 20;
  public static final int ALL_MARKER_BYTES = 32 << 20;
  public static final int HEADER_BYTES = 4 << 20;
  public static final int MODEL_BYTES = 32 << 20;

  private Limits() {}
}
