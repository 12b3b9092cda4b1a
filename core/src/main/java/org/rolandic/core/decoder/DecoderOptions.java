package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Limits;

/**
 * How a model is run.
 *
 * @param decisionRate decisions a second; rounded so that they fall a whole number of samples apart
 * @param adapt whether to follow slow changes in the signal, without labels
 */
@API(status = STABLE)
public record DecoderOptions(double decisionRate, boolean adapt) {
  public static final DecoderOptions DEFAULT = new DecoderOptions(25, true);

  public DecoderOptions {
    if (!(decisionRate >= 0.1 && decisionRate <= Limits.RATE)) {
      throw new BadInputException(
          "The rate must be at least 0.1 decisions a second, not "
              + Text.number(decisionRate)
              + ".");
    }
  }

  /** How many samples lie between two decisions. */
  public int step(double sampleRate) {
    return (int) Math.max(1, Math.round(sampleRate / decisionRate));
  }
}
