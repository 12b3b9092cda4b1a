package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Makes the spellings of one electrode's name equal. */
@API(status = STABLE)
public final class Labels {
  private static final Pattern PREFIX = Pattern.compile("^(?:EEG[\\s:_.-]*|RAW_)(?=[A-Z])");
  private static final Pattern REFERENCE =
      Pattern.compile("(?<=.)\\s*[-:_]\\s*(REF|LE|AR|AVG|AV|CAR|A1|A2|M1|M2|A1A2)$");
  private static final Pattern PADDING = Pattern.compile("[.\\s]+$");
  private static final Map<String, String> RENAMED =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

  private Labels() {}

  /**
   * {@code C3} for each of {@code c3}, {@code C3..}, {@code RAW_C3} and {@code EEG C3-REF}; in
   * upper case.
   */
  public static String canonical(String label) {
    String name = PADDING.matcher(label.strip().toUpperCase(Locale.ROOT)).replaceFirst("");
    name = REFERENCE.matcher(PREFIX.matcher(name).replaceFirst("")).replaceFirst("");
    return RENAMED.getOrDefault(name, name);
  }
}
