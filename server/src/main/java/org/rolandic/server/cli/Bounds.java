package org.rolandic.server.cli;

import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** Checks the numbers that options give. */
final class Bounds {
  private Bounds() {}

  static void require(String option, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          option
              + " must be from "
              + Text.number(least)
              + " to "
              + Text.number(most)
              + ", not "
              + Text.number(value)
              + ".");
    }
  }
}
