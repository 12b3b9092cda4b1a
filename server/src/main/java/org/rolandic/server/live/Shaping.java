package org.rolandic.server.live;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;

/**
 * What is done to x and y before they leave: smoothed, times the gain, plus the bias, and held
 * between −1 and 1. Probabilities and invalid decisions pass unchanged.
 *
 * @param smoothing a time constant in seconds; 0 for none
 */
@API(status = INTERNAL)
public record Shaping(double gain, double biasX, double biasY, double smoothing) {
  public static final Shaping NONE = new Shaping(1, 0, 0, 0);

  public Shaping {
    if (!(gain >= 0
        && gain <= 10
        && Math.abs(biasX) <= 1
        && Math.abs(biasY) <= 1
        && smoothing >= 0
        && smoothing <= 5)) {
      throw new BadInputException(
          "The gain runs from 0 to 10, a bias from -1 to 1, and smoothing from 0 to 5 s.");
    }
  }
}
