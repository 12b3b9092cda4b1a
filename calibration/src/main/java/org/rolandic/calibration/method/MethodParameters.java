package org.rolandic.calibration.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** A method's parameters as the user typed them, by name. */
@API(status = INTERNAL)
public final class MethodParameters {
  private static final String CROSS_VALIDATED = "cv";

  private final Map<String, String> values = new HashMap<>();

  /** Refuses a name that the method does not have. */
  public MethodParameters(Method method, Map<String, String> given) {
    given.forEach((name, value) -> values.put(normalised(name), normalised(value)));
    for (String name : values.keySet()) {
      if (!method.parameters().contains(name)) {
        throw new BadInputException(
            "The method "
                + method.id()
                + " has no parameter '"
                + name
                + "'; it has "
                + (method.parameters().isEmpty() ? "none" : Text.list(method.parameters()))
                + ".");
      }
    }
  }

  /** Whether the method is to run as its paper gives it, without our regularisation. */
  boolean paperForm() {
    return is("form", "paper", "regularised");
  }

  /** How many spatial filters each class gets. */
  int filters(int usual) {
    return values.containsKey("filters") ? (int) number("filters", 1, 16, "") : usual;
  }

  /** The one value given, or {@code grid} for "cv", or {@code usual} where nothing was given. */
  List<Double> candidates(
      String name, double least, double most, List<Double> grid, List<Double> usual) {
    if (!values.containsKey(name)) {
      return usual;
    }
    return CROSS_VALIDATED.equals(values.get(name))
        ? grid
        : List.of(number(name, least, most, ", or " + CROSS_VALIDATED));
  }

  /** For a parameter that is cross-validated unless it is given. */
  List<Double> candidates(String name, double least, double most, List<Double> grid) {
    return candidates(name, least, most, grid, grid);
  }

  /** Whether the word given is {@code other} and not {@code usual}. */
  boolean is(String name, String other, String usual) {
    String word = values.getOrDefault(name, usual);
    if (!word.equals(other) && !word.equals(usual)) {
      throw invalid(name, usual + " or " + other);
    }
    return word.equals(other);
  }

  private double number(String name, double least, double most, String alternative) {
    String text = values.getOrDefault(name, "");
    double number =
        text.matches("-?(\\d+\\.?\\d*|\\.\\d+)(e-?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
    if (!(number >= least && number <= most)) {
      throw invalid(name, "from " + Text.number(least) + " to " + Text.number(most) + alternative);
    }
    return number;
  }

  private BadInputException invalid(String name, String allowed) {
    return new BadInputException(
        "The parameter " + name + " must be " + allowed + ", not '" + values.get(name) + "'.");
  }

  private static String normalised(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }
}
