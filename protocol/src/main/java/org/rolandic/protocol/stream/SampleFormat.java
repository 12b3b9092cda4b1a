package org.rolandic.protocol.stream;

import java.util.Locale;

/** How a stream's values are stored. */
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
