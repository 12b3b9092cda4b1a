package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Makes the spellings of one marker equal. */
@API(status = STABLE)
public final class MarkerText {
  /** Stands between the values of a marker that came in several channels. */
  static final String FIELD_SEPARATOR = "\t";

  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?(-?\\d+)(?:\\.0*)?");
  private static final Pattern STIMULUS = Pattern.compile("(?:stimulus/)?s\\s*0*(\\d+)");
  private static final Pattern SPACED_COMMA = Pattern.compile(" ?, ?");

  private MarkerText() {}

  /**
   * The same text for {@code 769}, {@code 769.000000}, {@code OVTK_GDF_Left} and {@code Left}, and
   * for BrainVision's {@code Stimulus/S 1} with any padding and {@code S1}.
   */
  public static String canonical(String marker) {
    return GrazCode.of(marker).map(GrazCode::text).orElseGet(() -> plain(marker));
  }

  /**
   * Whether the marker is {@code pattern} in any spelling, or fits it with each {@code *} standing
   * for any text. Case and the spaces around commas do not count. A lone {@code *} is no wildcard.
   * Of a marker with tabs, one field may match.
   */
  public static boolean matches(String pattern, String marker) {
    return matchesWhole(pattern, marker)
        || (marker.contains(FIELD_SEPARATOR)
            && Arrays.stream(marker.split(FIELD_SEPARATOR, -1))
                .anyMatch(field -> matchesWhole(pattern, field)));
  }

  private static boolean matchesWhole(String pattern, String marker) {
    String wanted = SPACED_COMMA.matcher(canonical(pattern)).replaceAll(",");
    String found = SPACED_COMMA.matcher(canonical(marker)).replaceAll(",");
    return wanted.equals(found)
        || (wanted.length() > 1
            && wanted.contains("*")
            && fits(wanted.split("\\*", -1), asWritten(marker)));
  }

  /** A wildcard sees the marker's own text: {@code *left} must fit {@code OVTK_GDF_Left}. */
  private static String asWritten(String marker) {
    return SPACED_COMMA.matcher(marker.strip().toLowerCase(Locale.ROOT)).replaceAll(",");
  }

  /** Takes each piece at its first place, which finds a fit if there is one, in linear time. */
  private static boolean fits(String[] pieces, String text) {
    if (!text.startsWith(pieces[0])) {
      return false;
    }
    int from = pieces[0].length();
    for (int i = 1; i < pieces.length - 1; i++) {
      int at = text.indexOf(pieces[i], from);
      if (at < 0) {
        return false;
      }
      from = at + pieces[i].length();
    }
    String last = pieces[pieces.length - 1];
    return text.length() - last.length() >= from && text.endsWith(last);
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
