package org.rolandic.core;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Numbers and lists as messages show them, the same in every locale. */
@API(status = INTERNAL)
public final class Text {
  private static final int MOST_ITEMS_LISTED = 12;

  private Text() {}

  /** A number to six significant digits, with no trailing zeros: {@code 160}, {@code 0.5}. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** A number to so many significant digits, with no trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  /** A share between 0 and 1 as {@code 76.2 %}. */
  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f %%", 100 * share);
  }

  /** The first dozen items between commas, and how many more there are. */
  public static String list(Collection<?> items) {
    String shown =
        items.stream()
            .limit(MOST_ITEMS_LISTED)
            .map(String::valueOf)
            .collect(Collectors.joining(", "));
    return items.size() > MOST_ITEMS_LISTED
        ? shown + " and " + (items.size() - MOST_ITEMS_LISTED) + " more"
        : shown;
  }

  /** Text from a stream or a file, made one line that cannot command a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }
}
