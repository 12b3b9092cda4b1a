package org.rolandic.calibration.prior;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.GrazCode;

/** What a class imagines moving, and how far that lowers the rhythms of each {@link MotorArea}. */
enum Limb {
  LEFT_HAND("(left|l)(hand|fist|arm|h)?", 0.5, 1, 0),
  RIGHT_HAND("(right|r)(hand|fist|arm|h)?", 1, 0.5, 0),
  BOTH_HANDS("(both)?(hands|fists)", 1, 1, 0),
  FEET("(both)?(foot|feet|legs)", 0, 0, 1),
  /** The tongue's area lies too far down the side to be told from rest by a prior. */
  NEITHER("rest|relax|idle|tongue", 0, 0, 0);

  private final String names;
  private final double leftHemisphere;
  private final double rightHemisphere;
  private final double midline;

  Limb(String names, double leftHemisphere, double rightHemisphere, double midline) {
    this.names = names;
    this.leftHemisphere = leftHemisphere;
    this.rightHemisphere = rightHemisphere;
    this.midline = midline;
  }

  /** By the class's name, or else by a Graz code among its markers. */
  static Optional<Limb> of(MentalClass mental) {
    if (mental.rest()) {
      return Optional.of(NEITHER);
    }
    Stream<String> codes =
        Stream.concat(Stream.of(mental.name()), mental.markers().stream())
            .flatMap(text -> GrazCode.of(text).stream())
            .map(GrazCode::className);
    return Stream.concat(Stream.of(mental.name()), codes).flatMap(Limb::named).findFirst();
  }

  /** The fall in log-power there, where that opposite an imagined hand is 1. */
  double desynchronisation(MotorArea area) {
    return switch (area) {
      case LEFT_HEMISPHERE_HAND -> leftHemisphere;
      case RIGHT_HEMISPHERE_HAND -> rightHemisphere;
      case FOOT -> midline;
    };
  }

  private static Stream<Limb> named(String name) {
    String letters = name.toLowerCase(Locale.ROOT).replaceAll("[ _.-]", "");
    return Arrays.stream(values()).filter(limb -> letters.matches(limb.names));
  }
}
