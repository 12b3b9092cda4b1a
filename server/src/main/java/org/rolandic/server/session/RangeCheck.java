package org.rolandic.server.session;

import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** Checks the numbers that a user or a script gives. */
final class RangeCheck {
  private RangeCheck() {}

  static void require(String what, double value, double least, double most, String unit) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          String.format(
              "%s must be from %s to %s%s, not %s.",
              what, Text.number(least), Text.number(most), unit, Text.number(value)));
    }
  }
}
