package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Limits;

/** Takes a regular signal's time stamps one by one, and keeps a few numbers for each second. */
@API(status = INTERNAL)
public final class Stamps {
  private static final double BLOCK_SECONDS = 0.25;
  private static final double JUMP_SECONDS = 0.025;

  /** Blocks grow coarser only once there could be more gaps than a recording may have. */
  private static final int FINE_BLOCKS = Limits.MARKERS + 50_000;

  private static final int BLOCKS_PER_COARSENING = 50_000;
  private static final int MAX_BLOCKS = 1_000_000;

  private final double rate;
  private final double period;
  private final List<StampBlock> blocks = new ArrayList<>();
  private double coarseness = 1;
  private long count;

  // A stamp waits for its successor, which tells whether it is an outlier or part of a burst.
  private double pending;
  private double previous;

  private long first;
  private double firstStamp;
  private double step;
  private long leastDelayed;
  private double leastDelayedStamp;
  private double lowest;
  private double sum;
  private long summed;

  /** For a signal that declares {@code rate} samples a second. */
  public Stamps(double rate) {
    this.rate = rate;
    this.period = 1 / rate;
  }

  static boolean plausible(double seconds) {
    return Math.abs(seconds) < 1e13;
  }

  /** Takes the next sample's stamp, in seconds; NaN says that it follows on from the last. */
  public void add(double stamp) {
    double next = plausible(stamp) ? stamp : pending + period;
    if (count > 0) {
      take(count - 1, isOutlier(next) ? previous + period : pending, next);
    }
    pending = next;
    count++;
  }

  /** How many stamps it has taken. */
  public long count() {
    return count;
  }

  /** Works out when each sample was taken. Call it once, after at least one stamp. */
  public SampleClock clock() {
    take(count - 1, pending, pending + period);
    closeBlock();
    return new SampleClock(
        new StampEnvelope(StrayStamps.removedFrom(blocks, rate, count), rate, count), rate, count);
  }

  private boolean isOutlier(double next) {
    return count > 1
        && Math.abs(next - previous - 2 * period) < JUMP_SECONDS
        && Math.abs(pending - previous - period) > 2 * JUMP_SECONDS + period;
  }

  private void take(long sample, double stamp, double next) {
    double jump = JUMP_SECONDS * coarseness;
    if (sample == 0
        || stamp < previous - jump
        || stamp - previous - period > Math.max(jump, period / 2)
        || stamp - firstStamp > BLOCK_SECONDS * coarseness) {
      openBlock(sample, stamp);
    }
    double lateness = stamp - firstStamp - (double) (sample - first) * period;
    if (sample == first || lateness < lowest) {
      lowest = lateness;
      leastDelayed = sample;
      leastDelayedStamp = stamp;
    }
    if (Math.abs(next - stamp) > period / 2) {
      sum += lateness;
      summed++;
    }
    previous = stamp;
  }

  private void openBlock(long sample, double stamp) {
    if (sample > 0) {
      closeBlock();
      step = stamp - previous - period;
    }
    first = sample;
    firstStamp = stamp;
    sum = 0;
    summed = 0;
  }

  private void closeBlock() {
    double spread = summed == 0 ? 0 : sum / (double) summed - lowest;
    blocks.add(new StampBlock(first, step, leastDelayed, leastDelayedStamp, spread));
    if (blocks.size() >= FINE_BLOCKS && blocks.size() % BLOCKS_PER_COARSENING == 0) {
      coarseness *= 2;
    }
    if (blocks.size() > MAX_BLOCKS) {
      throw new BadInputException(
          "The signal's time stamps jump more than "
              + MAX_BLOCKS
              + " times. They are damaged, or not in seconds.");
    }
  }
}
