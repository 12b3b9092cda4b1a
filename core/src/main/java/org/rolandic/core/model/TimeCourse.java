package org.rolandic.core.model;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The filtered signal after a cue, less its own mean. A model of such stages decides once for each
 * cue, whatever the cue's class.
 *
 * @param filter [channels]
 * @param taps [delay] at the working rate
 * @param start where the course starts, in working samples from the cue; negative if before it
 * @param length how many working samples it has
 */
@API(status = INTERNAL)
public record TimeCourse(double[] filter, double[] taps, int start, int length) implements Stage {
  private static final int MAX_START_SAMPLES = 1_000_000;

  public TimeCourse {
    ModelChecks.requireMatrix(new double[][] {filter}, "the spatial filter");
    ModelChecks.requireMatrix(new double[][] {taps}, "taps");
    ModelChecks.require(
        start > -MAX_START_SAMPLES && start < MAX_START_SAMPLES && length > 0,
        "the time course is out of range");
  }

  /** How many working samples must have come for the cue at that working sample to be decided. */
  public long due(long cue) {
    return cue + Math.max(1, start + length);
  }

  @Override
  public int channels() {
    return filter.length;
  }

  @Override
  public double[][] spatialFilters() {
    return new double[][] {filter};
  }

  @Override
  public int features() {
    return length;
  }
}
