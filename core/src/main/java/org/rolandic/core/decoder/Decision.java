package org.rolandic.core.decoder;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.model.MentalClass;

/**
 * One output of a decoder. The decoder fills the same object each time, so a listener copies what
 * it wants to keep.
 */
@API(status = STABLE)
public final class Decision {
  private final double[] probabilities;
  private final boolean[] pulls;
  private long sample;
  private boolean valid;
  private double meanLogPower;

  Decision(List<MentalClass> classes) {
    probabilities = new double[classes.size()];
    pulls = new boolean[4];
    for (int k = 0; k < classes.size(); k++) {
      pulls[k] = !classes.get(k).rest();
    }
  }

  /** The index of the newest sample used, counted from 0. */
  public long sample() {
    return sample;
  }

  /** False while the window fills or the signal is bad. All else is then neutral. */
  public boolean valid() {
    return valid;
  }

  /** From −1, the first class, to 1, the second. */
  public double x() {
    return pull(1) - pull(0);
  }

  /** From −1, the third class, to 1, the fourth. */
  public double y() {
    return pull(3) - pull(2);
  }

  public int classes() {
    return probabilities.length;
  }

  /** The probability of the model's class number {@code index}, from 0. They sum to 1. */
  public double probability(int index) {
    return probabilities[index];
  }

  /** The mean log-power of the model's filtered signals, which imagery lowers; 0 if invalid. */
  @API(status = INTERNAL)
  public double meanLogPower() {
    return meanLogPower;
  }

  void set(long newest, double[] blended, double logPower) {
    meanLogPower = logPower;
    sample = newest;
    valid = true;
    System.arraycopy(blended, 0, probabilities, 0, probabilities.length);
  }

  void setNeutral(long newest) {
    sample = newest;
    valid = false;
    meanLogPower = 0;
    Arrays.fill(probabilities, 1.0 / probabilities.length);
  }

  private double pull(int index) {
    return valid && pulls[index] ? probabilities[index] : 0;
  }
}
