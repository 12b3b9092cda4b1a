package org.rolandic.protocol.stream;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Locale;
import org.apiguardian.api.API;

/** How a stream's values are stored. */
@API(status = INTERNAL)
public enum SampleFormat {
  FLOAT32,
  DOUBLE64,
  STRING,
  INT32,
  INT16,
  INT8,
  INT64;

  /** Its name in a stream's description. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
