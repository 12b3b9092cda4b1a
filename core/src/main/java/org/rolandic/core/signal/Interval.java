package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** A stretch of time, in seconds after a cue. */
@API(status = STABLE)
public record Interval(double start, double end) {
  public Interval {
    if (!(end > start && Double.isFinite(start) && Double.isFinite(end))) {
      throw new BadInputException(
          "The interval "
              + Text.number(start)
              + "-"
              + Text.number(end)
              + " s must end after it starts, as in 0.5-3.5.");
    }
  }

  public double seconds() {
    return end - start;
  }

  @Override
  public String toString() {
    return Text.number(start) + "-" + Text.number(end) + " s";
  }
}
