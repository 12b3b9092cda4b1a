package org.rolandic.core.timing;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Moves one stream's stamps to the recorder's clock, across drift and resets. One thread. */
@API(status = INTERNAL)
public final class ClockOffsets {
  /** A change of offset this large is a clock reset, not drift. */
  private static final double RESET_SECONDS = 0.5;

  /** Offsets are measured every few seconds, so stamps lie this far outside their epoch's range. */
  private static final double EPOCH_MARGIN_SECONDS = 15;

  private static final double REUSE_SECONDS = 0.02;
  private static final int MEDIAN_HALF_WIDTH = 3;
  private static final int MAX_EPOCHS = 256;

  /**
   * One measurement.
   *
   * @param time when it was taken, on the stream's clock
   * @param offset what is added to the stream's clock to give the recorder's
   * @param order how many of the stream's samples had been recorded by then
   */
  public record Measurement(double time, double offset, long order) {}

  /** The measurements {@code from} to {@code to}, inclusive, which no reset separates. */
  private record Epoch(int from, int to) {}

  private final double[] times;
  private final double[] offsets;
  private final long[] orders;
  private final List<Epoch> epochs = new ArrayList<>();
  private long corrected;
  private double lastStamp = Double.NaN;
  private double lastOffset;

  /**
   * Takes the measurements in the order in which they were made; with none, stamps stay as they
   * are.
   */
  public ClockOffsets(List<Measurement> measurements) {
    List<Measurement> usable =
        measurements.stream()
            .filter(m -> Stamps.plausible(m.time()) && Stamps.plausible(m.offset()))
            .toList();
    int count = usable.size();
    times = usable.stream().mapToDouble(Measurement::time).toArray();
    orders = usable.stream().mapToLong(Measurement::order).toArray();
    double[] raw = usable.stream().mapToDouble(Measurement::offset).toArray();
    offsets = new double[count];
    for (int i = 0; i < count; i++) {
      // A running median drops the measurements that a busy network spoilt, and keeps steps sharp.
      int halfWidth = Math.min(MEDIAN_HALF_WIDTH, Math.min(i, count - 1 - i));
      offsets[i] = Quantiles.median(Arrays.stream(raw, i - halfWidth, i + halfWidth + 1));
    }
    for (int from = 0, i = 1; i <= count && epochs.size() < MAX_EPOCHS; i++) {
      if (i == count
          || times[i] < times[i - 1]
          || Math.abs(offsets[i] - offsets[i - 1]) > RESET_SECONDS) {
        epochs.add(new Epoch(from, i - 1));
        from = i;
      }
    }
  }

  /**
   * The next of the stream's stamps, on the recorder's clock. Call it for every sample, in order.
   */
  public double correct(double stamp) {
    if (!epochs.isEmpty()
        && Stamps.plausible(stamp)
        && !(Math.abs(stamp - lastStamp) < REUSE_SECONDS)) {
      lastOffset = offset(epochs.get(epochs.size() == 1 ? 0 : epochOf(stamp)), stamp);
      lastStamp = stamp;
    }
    corrected++;
    return stamp + lastOffset;
  }

  /** After a reset a stamp can fit two epochs; the order of recording decides, then continuity. */
  private int epochOf(double stamp) {
    double nearest = epochs.stream().mapToDouble(e -> distance(e, stamp)).min().orElseThrow();
    return IntStream.range(0, epochs.size())
        .filter(e -> distance(epochs.get(e), stamp) <= nearest + EPOCH_MARGIN_SECONDS)
        .boxed()
        .min(
            Comparator.<Integer, Boolean>comparing(e -> !fitsRecordingOrder(epochs.get(e)))
                .thenComparingDouble(e -> discontinuity(epochs.get(e), stamp)))
        .orElseThrow();
  }

  private double distance(Epoch epoch, double stamp) {
    return Math.max(0, Math.max(times[epoch.from()] - stamp, stamp - times[epoch.to()]));
  }

  private boolean fitsRecordingOrder(Epoch epoch) {
    boolean interleaved = orders[0] < orders[orders.length - 1];
    return !interleaved
        || ((epoch.from() == 0 || corrected >= orders[epoch.from() - 1])
            && (epoch.to() == orders.length - 1 || corrected < orders[epoch.to() + 1]));
  }

  private double discontinuity(Epoch epoch, double stamp) {
    double step = stamp + offset(epoch, stamp) - lastStamp - lastOffset;
    // Time that runs backward is far less likely than a pause.
    return Double.isNaN(step) ? 0 : Math.abs(step) * (step < -RESET_SECONDS ? 1000 : 1);
  }

  private double offset(Epoch epoch, double stamp) {
    int found = Arrays.binarySearch(times, epoch.from(), epoch.to() + 1, stamp);
    int after = found >= 0 ? found : -found - 1;
    if (found >= 0 || after == epoch.from() || after > epoch.to()) {
      return offsets[Math.min(after, epoch.to())];
    }
    double share = (stamp - times[after - 1]) / (times[after] - times[after - 1]);
    return offsets[after - 1] + share * (offsets[after] - offsets[after - 1]);
  }
}
