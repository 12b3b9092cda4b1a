package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** The spellings of voltage that files and streams use. */
@API(status = STABLE)
public final class Units {
  public static final String MICROVOLTS = "µV";

  private static final Pattern ELECTRODE_TYPE = Pattern.compile("(?i)|[a-z]?e[eocmkx]g|ecog|dbs");

  private Units() {}

  /** What a value in {@code unit} is multiplied by to give µV; empty if that is no voltage. */
  public static OptionalDouble toMicrovolts(String unit) {
    String name = unit.strip().toLowerCase(Locale.ROOT).replace('μ', 'u').replace('µ', 'u');
    return switch (name.replaceFirst("volts?$", "v")) {
      case "v" -> OptionalDouble.of(1e6);
      case "mv", "milliv", "-3" -> OptionalDouble.of(1e3);
      case "uv", "microv", "micro-v", "micro v", "muv", "-6" -> OptionalDouble.of(1);
      case "nv", "nanov", "-9" -> OptionalDouble.of(1e-3);
      default -> OptionalDouble.empty();
    };
  }

  /** The factor that a reader applies: to µV for a voltage, and 1 for anything else. */
  public static double scale(String unit) {
    return toMicrovolts(unit).orElse(1);
  }

  /** As {@link #scale(String)}, but event codes are no voltage, whatever unit they declare. */
  public static double scale(Channel declared) {
    return scale(unitOf(declared));
  }

  /** The unit of the channel's values once {@link #scale(Channel)} has been applied. */
  public static String scaled(Channel declared) {
    return scaled(unitOf(declared));
  }

  /** The unit of the values once {@link #scale(String)} has been applied. */
  public static String scaled(String unit) {
    return toMicrovolts(unit).isPresent() ? MICROVOLTS : unit.strip();
  }

  /** MNE-LSL gives a unit as its power of ten, so an electrode's {@code 0} is volts. */
  private static String unitOf(Channel channel) {
    if (Triggers.declared(channel)) {
      return "";
    }
    boolean volts =
        channel.unit().strip().equals("0") && ELECTRODE_TYPE.matcher(channel.type()).matches();
    return volts ? "V" : channel.unit();
  }
}
