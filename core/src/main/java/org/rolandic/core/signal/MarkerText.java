package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Makes the spellings of one marker equal. */
@API(status = STABLE)
public final class MarkerText {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?(-?\\d+)(?:\\.0*)?");
  private static final Pattern STIMULUS = Pattern.compile("(?:stimulus/)?s\\s*0*(\\d+)");

  private MarkerText() {}

  /**
   * The same text for {@code 769}, {@code 769.000000}, {@code OVTK_GDF_Left} and {@code Left}, and
   * for BrainVision's {@code Stimulus/S 1} with any padding and {@code S1}.
   */
  public static String canonical(String marker) {
    return GrazCode.of(marker).map(GrazCode::text).orElseGet(() -> plain(marker));
  }

  static String plain(String marker) {
    String text = marker.strip().toLowerCase(Locale.ROOT);
    Matcher number = WHOLE_NUMBER.matcher(text);
    if (number.matches()) {
      return number.group(1);
    }
    Matcher stimulus = STIMULUS.matcher(text);
    return stimulus.matches() ? "s" + stimulus.group(1) : text;
  }
}
