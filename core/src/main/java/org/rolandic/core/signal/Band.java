package org.rolandic.core.signal;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;

/** A pass band, in Hz. */
@API(status = STABLE)
public record Band(double low, double high) {
  public Band {
    if (!(low > 0 && high > low && Double.isFinite(high))) {
      throw new BadInputException(
          "The band "
              + Text.number(low)
              + "-"
              + Text.number(high)
              + " Hz must rise from above 0, as in 7-30.");
    }
  }

  @Override
  public String toString() {
    return Text.number(low) + "-" + Text.number(high) + " Hz";
  }
}
