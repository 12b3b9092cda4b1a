package org.rolandic.core.timing;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The lower envelope of a signal's stamps against its sample count.
 *
 * <p>A stamp can be late, as after a stall or in a burst, but is never much early. With lateness(n)
 * = stamp(n) − n × period, the envelope at n is the least lateness of the next few seconds. A step
 * up in it is lost signal. A lateness below all of the last few seconds is a clock that jumped
 * back.
 */
final class StampEnvelope {
  /** A delay that is not made up within this time is a loss. */
  private static final double LOOK_AHEAD_SECONDS = 4;

  /** A smaller loss moves no cue enough to matter, and cannot be told from a driver's jitter. */
  private static final double MIN_GAP_SECONDS = 0.05;

  private static final double MAX_SPREAD_SECONDS = 0.025;
  private static final int MAX_WINDOW_BLOCKS = 512;

  private final List<StampBlock> blocks;
  private final double period;
  private final double[] stamps;

  /** Each block's best stamp, less the time that its sample count accounts for. */
  private final double[] lateness;

  private final double[] floor;
  private final BitSet jumpsBack = new BitSet();
  private final double jitter;
  private final double tolerance;
  private final double spread;

  StampEnvelope(List<StampBlock> blocks, double rate, long samples) {
    this.blocks = blocks;
    int count = blocks.size();
    stamps = blocks.stream().mapToDouble(StampBlock::stamp).toArray();
    period = period(rate, samples);
    lateness =
        blocks.stream().mapToDouble(b -> b.stamp() - (double) b.leastDelayed() * period).toArray();
    jitter = jitter((double) samples / rate);
    tolerance = Math.max(Math.max(MIN_GAP_SECONDS, 0.75 / rate), 2.5 * jitter);
    for (int b = 1; b < count; b++) {
      jumpsBack.set(b, isBackwardJump(b));
    }
    floor = IntStream.range(0, count).mapToDouble(this::minimumAhead).toArray();
    spread = spread();
  }

  int size() {
    return blocks.size();
  }

  long first(int block) {
    return blocks.get(block).first();
  }

  /** Seconds from one sample to the next, where nothing is lost. */
  double period() {
    return period;
  }

  /** When the block's first sample was taken. */
  double start(int block) {
    return (double) first(block) * period + floor[block] + spread;
  }

  /** Seconds lost just before the block, negative if the clock jumped back there, and else 0. */
  double jump(int block) {
    if (block == 0) {
      return 0;
    }
    double rise = floor[block] - floor[block - 1];
    boolean lost = Math.min(rise, blocks.get(block).step() + jitter) > tolerance;
    return lost || (jumpsBack.get(block) && rise < 0) ? rise : 0;
  }

  /**
   * The declared period, or the measured one if that is shorter. A longer one is not adopted, since
   * steady loss would then pass for a slow amplifier; the envelope follows both as they are.
   */
  private double period(double rate, long samples) {
    double span = Math.min(10 * rate, (double) samples / 8);
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (int from = 0, to = 1; to < stamps.length; to++) {
      double apart = (double) (blocks.get(to).leastDelayed() - blocks.get(from).leastDelayed());
      if (apart >= span) {
        slopes.add((stamps[to] - stamps[from++]) / apart);
      }
    }
    double measured = Quantiles.median(slopes.build());
    return measured > 0.1 / rate ? Math.min(measured, 1 / rate) : 1 / rate;
  }

  /** The drop in lateness that is exceeded once in two look-aheads. Loss causes only rises. */
  private double jitter(double seconds) {
    int count = stamps.length;
    double rank = Math.max(3, seconds / (2 * LOOK_AHEAD_SECONDS));
    DoubleStream falls = IntStream.range(1, count).mapToDouble(b -> lateness[b - 1] - lateness[b]);
    return Math.max(0, Quantiles.of(falls, Math.max(0, 1 - rank / count)));
  }

  private boolean isBackwardJump(int block) {
    if (blocks.get(block).step() > -tolerance / 2) {
      return false;
    }
    double lowest = lateness[block - 1];
    int b = block - 1;
    while (b > 0
        && block - b < MAX_WINDOW_BLOCKS
        && !jumpsBack.get(b)
        && stamps[b] > stamps[block - 1] - LOOK_AHEAD_SECONDS) {
      lowest = Math.min(lowest, lateness[--b]);
    }
    // A source that opens with a backlog has no undelayed stamps to compare with.
    boolean opening = b == 0 && stamps[block - 1] - stamps[0] < 1;
    return lateness[block] < lowest - (opening ? LOOK_AHEAD_SECONDS : tolerance);
  }

  private double minimumAhead(int block) {
    double lowest = lateness[block];
    int end = Math.min(stamps.length, block + MAX_WINDOW_BLOCKS);
    for (int b = block + 1;
        b < end && !jumpsBack.get(b) && stamps[b] < stamps[block] + LOOK_AHEAD_SECONDS;
        b++) {
      lowest = Math.min(lowest, lateness[b]);
    }
    return lowest;
  }

  /** The median height of the stamps above the envelope, which symmetric jitter biases downward. */
  private double spread() {
    DoubleStream heights =
        IntStream.range(0, floor.length)
            .mapToDouble(b -> lateness[b] + blocks.get(b).spread() - floor[b]);
    // Within a block, a slow amplifier's stamps rise too, and that is no jitter.
    return Math.min(Quantiles.median(heights), Math.min(MAX_SPREAD_SECONDS, 6 * jitter));
  }
}
