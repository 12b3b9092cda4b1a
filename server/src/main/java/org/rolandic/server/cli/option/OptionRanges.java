package org.rolandic.server.cli.option;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** Checks the numbers that options give. */
@API(status = INTERNAL)
public final class OptionRanges {
  private OptionRanges() {}

  public static void require(String option, double value, double least, double most) {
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
