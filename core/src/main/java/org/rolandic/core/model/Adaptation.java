package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * How a member's bias follows the signal without labels. All values are in units of its scores,
 * taken about their mean over the classes.
 *
 * @param centre [classes], the mean score over the whole calibration, pauses included
 * @param reach the class separation: how far imagining a class raises that class's score
 * @param margin how much of that is never adapted away
 * @param limit how far a score may be moved in all; 0 for a member that does not adapt
 */
@API(status = INTERNAL)
public record Adaptation(double[] centre, double reach, double margin, double limit) {
  /** The limit in spreads of the scores: a change of day can move them by several. */
  public static final double LIMIT_SPREADS = 6;

  public Adaptation {
    ModelChecks.requireFinite(centre, "the adaptation's centre");
    ModelChecks.require(
        margin >= 0 && reach >= margin && limit >= 0 && Double.isFinite(reach + limit),
        "the adaptation's bounds are out of range");
  }

  /** Pulls the mean scores to 0, by up to {@code limit}. */
  public static Adaptation within(double limit, int classes) {
    return new Adaptation(new double[classes], 2 * limit, 0, limit);
  }
}
