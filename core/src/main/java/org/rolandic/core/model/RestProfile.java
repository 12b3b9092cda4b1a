package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/**
 * How the decoder's output behaves while the person rests, which sets the scale of the evidence for
 * commands. With s the log-odds of a class and P the mean log-power of the model's signals, its
 * evidence is scoreWeight · (s − scoreMean) + powerWeight · (powerMean − P) / powerDeviation, and
 * has unit variance at rest.
 *
 * @param scoreMean [classes]
 * @param scoreDeviation [classes], the standard deviation of s over rest and imagery together
 * @param scoreWeight [classes]
 * @param powerWeight [classes]
 */
@API(status = INTERNAL)
public record RestProfile(
    double[] scoreMean,
    double[] scoreDeviation,
    double[] scoreWeight,
    double[] powerWeight,
    double powerMean,
    double powerDeviation) {
  public RestProfile {
    for (double[] values : List.of(scoreMean, scoreDeviation, scoreWeight, powerWeight)) {
      ModelChecks.requireFinite(values, "the rest profile");
      ModelChecks.require(
          values.length == scoreMean.length, "the rest profile needs one value a class");
    }
    ModelChecks.require(
        Double.isFinite(powerMean + powerDeviation)
            && powerDeviation > 0
            && Arrays.stream(scoreDeviation).allMatch(d -> d > 0),
        "the rest profile's deviations must be above 0");
  }
}
