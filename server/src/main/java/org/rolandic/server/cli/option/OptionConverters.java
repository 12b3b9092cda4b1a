package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Interval;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
@API(status = INTERNAL)
public final class OptionConverters {
  private static final String NUMBER = "\\s*(-?(?:\\d+\\.?\\d*|\\.\\d+))\\s*";
  private static final Pattern RANGE = Pattern.compile(NUMBER + "[-–]" + NUMBER);

  private OptionConverters() {}

  public static Band band(String text) {
    return range(text, "7-30", Band::new);
  }

  public static Interval interval(String text) {
    return range(text, "0.5-3.5", Interval::new);
  }

  private static <T> T range(String text, String example, BiFunction<Double, Double, T> make) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new TypeConversionException("'" + text + "' is not a range such as " + example);
    }
    try {
      return make.apply(Double.parseDouble(range.group(1)), Double.parseDouble(range.group(2)));
    } catch (BadInputException e) {
      throw new TypeConversionException(String.valueOf(e.getMessage()));
    }
  }
}
