package org.rolandic.protocol.recording.csv;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Triggers;
import org.rolandic.core.signal.Units;
import org.rolandic.protocol.recording.builder.DeclaredChannels;
import org.rolandic.protocol.recording.headset.ColumnRole;

/**
 * What a column's heading says.
 *
 * @param bare the heading without a unit in brackets or after an underscore
 */
record ColumnName(String text, String bare, String unit) {
  private static final Pattern UNIT =
      Pattern.compile("(.*?) ?(?:[(\\[（](.{1,12})[)\\]）]|[_/]([^_/]V))");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|time|times|time_?stamps?|time stamp|zeit|temps|seconds?|date ?time)(?:[ _]?(?:in )?(?:s|sec|seconds|ms|milliseconds))?(?::.*)?");
  private static final Pattern ROW_NUMBER =
      Pattern.compile("(?:sample[ _]?)?(?:index|number|no|nr)|samples?|unnamed: 0");
  private static final Pattern COUNTER =
      Pattern.compile("(?:(?:sample|packet|package)[ _]?)?(?:count(?:er)?|num)");
  private static final Pattern BOOKKEEPING =
      Pattern.compile("epoch|event duration|event date|date|datum|sampling rate");
  private static final Pattern CLASS_LABEL =
      Pattern.compile("labels?|class|cues?|condition|klasse");

  /** From a heading, and the unit that a row below the header gives it. */
  static ColumnName of(String text, String unitBelow) {
    Matcher withUnit = UNIT.matcher(text);
    return withUnit.matches()
        ? new ColumnName(
            text,
            withUnit.group(1),
            Objects.requireNonNullElse(withUnit.group(2), withUnit.group(3)))
        : new ColumnName(text, text, unitBelow);
  }

  /** The role that any table gives a column of this name. */
  ColumnRole role() {
    if (is(TIME)) {
      return ColumnRole.TIME;
    }
    if (is(ROW_NUMBER) || is(COUNTER)) {
      return ColumnRole.COUNTER;
    }
    if (is(BOOKKEEPING)) {
      return ColumnRole.IGNORED;
    }
    return isClassLabel()
            || key().matches("annotations?")
            || Triggers.declared(new Channel(bare, "", ""))
        ? ColumnRole.MARKER
        : ColumnRole.UNKNOWN;
  }

  /** Whether it numbers the rows. Unlike an amplifier's counter, such a column is no channel. */
  boolean isRowNumber() {
    return is(ROW_NUMBER);
  }

  /** Whether it names each sample's class, as tables for machine learning do. */
  boolean isClassLabel() {
    return is(CLASS_LABEL);
  }

  /** Seconds in one unit of a time column, if its heading says. */
  OptionalDouble timeUnit() {
    String named = unit.isEmpty() ? key() : unit.toLowerCase(Locale.ROOT);
    if (named.matches("(?:.*[ _e])?(?:ms|milliseconds)")) {
      return OptionalDouble.of(1e-3);
    }
    return named.matches("(?:.*[ _])?(?:s|sec|seconds?)")
        ? OptionalDouble.of(1)
        : OptionalDouble.empty();
  }

  /** The channel of this name, in its declared unit. */
  Channel channel() {
    // Brackets that hold no voltage may be part of the name.
    boolean split = Units.toMicrovolts(unit).isPresent() || bare.equals(text);
    return DeclaredChannels.typedByLabel(split ? bare : text, split ? unit : "");
  }

  private boolean is(Pattern pattern) {
    return pattern.matcher(key()).matches();
  }

  private String key() {
    return bare.toLowerCase(Locale.ROOT);
  }
}
