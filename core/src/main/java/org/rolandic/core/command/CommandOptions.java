package org.rolandic.core.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/**
 * How commands are given.
 *
 * @param falsePerMinute how many commands a minute the user accepts while the person rests
 * @param restSeconds the length of a rest block at the start of the signal; 0 for none
 */
@API(status = INTERNAL)
public record CommandOptions(double falsePerMinute, double restSeconds) {
  public static final CommandOptions DEFAULT = new CommandOptions(1, 0);

  /** The usual length of a rest block. */
  public static final double REST_BLOCK_SECONDS = 30;

  static final double MIN_REST_SECONDS = 10;

  public CommandOptions {
    if (!(falsePerMinute >= 0.01 && falsePerMinute <= 30)) {
      throw new BadInputException(
          "False commands a minute must be from 0.01 to 30, not "
              + Text.number(falsePerMinute)
              + ".");
    }
    if (restSeconds != 0 && !(restSeconds >= MIN_REST_SECONDS && restSeconds <= 600)) {
      throw new BadInputException(
          "A rest block must last from 10 to 600 seconds, not " + Text.number(restSeconds) + ".");
    }
  }
}
