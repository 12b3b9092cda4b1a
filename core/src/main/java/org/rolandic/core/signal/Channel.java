package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One column of a recording or a stream.
 *
 * @param label the source's name for it; {@link #unnamed} where it gave none
 * @param type such as {@code EEG}; empty where the source does not say
 * @param unit {@link Units#MICROVOLTS} for every declared voltage; else the source's text, or empty
 * @param position where the electrode sits, in any unit of length, if the source says
 */
@API(status = STABLE)
public record Channel(String label, String type, String unit, @Nullable Position position) {
  /** The {@link #type} of an electrode that the source marks as bad. It is used only if picked. */
  public static final String BAD_TYPE = "Bad";

  public Channel(String label, String type, String unit) {
    this(label, type, unit, null);
  }

  /** An EEG channel in microvolts. */
  public static Channel eeg(String label) {
    return new Channel(label, "EEG", Units.MICROVOLTS);
  }

  /** The label that stands in for a missing one: {@code Ch1} at index 0. */
  public static String unnamed(int index) {
    return "Ch" + (index + 1);
  }

  public Channel withLabel(String newLabel) {
    return new Channel(newLabel, type, unit, position);
  }

  public Channel withType(String newType) {
    return new Channel(label, newType, unit, position);
  }
}
