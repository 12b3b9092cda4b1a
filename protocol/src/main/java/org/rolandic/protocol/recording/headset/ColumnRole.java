package org.rolandic.protocol.recording.headset;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** What a column of an export holds. */
@API(status = INTERNAL)
public enum ColumnRole {
  EEG,
  /** Another measurement. It is a channel, but is not trained on unless the user picks it. */
  AUXILIARY,
  /** A sample number, whose jumps show lost samples. */
  COUNTER,
  TIME,
  MARKER,
  IGNORED,
  /** Not part of the layout, such as a column that a script added. It is no EEG. */
  UNKNOWN
}
