package org.rolandic.calibration.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Band;

/** The methods, the default first. Listing them does not load ND4J. */
@API(status = INTERNAL)
public enum Method {
  AUTO("A blend of several methods that suit the montage; the default", "", AutoEnsemble::new),
  CSP("Common spatial patterns", "filters", Csp::new),
  CSSP("CSP with one delayed copy of the signal", "filters delay", Cssp::trainer),
  CSSSP("CSP with a learnt, sparse FIR filter", "filters c form", Csssp::trainer),
  SPEC_CSP("CSP with learnt spectral weights", "filters p q prior form", SpecCsp::trainer),
  ICSP("CSP that ignores a recorded disturbance", "filters xi online form", InvariantCsp::trainer),
  ASF("Adaptive spatial filters aimed at the motor cortex", "form", AdaptiveSpatialFilter::new),
  EVD(
      "Slow potentials, by the eigenvalue filter; one decision a cue",
      "fir form",
      SmoothResponse::byEigenvalue),
  TV(
      "Slow potentials, by the total-variation filter; one decision a cue",
      "fir form",
      SmoothResponse::byTotalVariation),
  FBCSP("CSP in a bank of bands", "filters", FilterBankCsp::new),
  RIEMANN(
      "Logistic regression in the tangent space of the covariances",
      "",
      TangentSpaceRegression::new);

  private static final Band RHYTHM_BAND = new Band(7, 30);
  private static final Band SLOW_POTENTIAL_BAND = new Band(0.1, 8);

  private final String description;
  private final String parameters;

  @SuppressWarnings("ImmutableEnumChecker") // Constructors and static methods hold no state.
  private final Function<Setting, Trainer> trainer;

  Method(String description, String parameters, Function<Setting, Trainer> trainer) {
    this.description = description;
    this.parameters = parameters;
    this.trainer = trainer;
  }

  /** The method with that {@link #id}, in any letter case. */
  public static Method named(String id) {
    return Arrays.stream(values())
        .filter(method -> method.id().equalsIgnoreCase(id.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no method '" + id + "'; there are " + Text.list(ids()) + "."));
  }

  public static List<String> ids() {
    return Arrays.stream(values()).map(Method::id).toList();
  }

  /** Its name on the command line and in a model file. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** One line for a list of methods. */
  public String description() {
    return description;
  }

  /** The names of its parameters. */
  public List<String> parameters() {
    return parameters.isEmpty() ? List.of() : List.of(parameters.split(" ", -1));
  }

  /** Whether it decides once for each cue, from the whole interval, and not all the time. */
  public boolean cued() {
    return this == EVD || this == TV;
  }

  /** The band that it uses unless told otherwise. */
  public Band usualBand() {
    return cued() ? SLOW_POTENTIAL_BAND : RHYTHM_BAND;
  }

  /** Refuses a setting that the method cannot work in. */
  public Trainer trainer(Setting setting) {
    return trainer.apply(setting);
  }
}
