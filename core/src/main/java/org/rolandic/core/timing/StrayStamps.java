package org.rolandic.core.timing;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds short runs of stamps that come from another clock, as a driver gives on reconnecting. Their
 * samples are taken to follow on from those before them.
 */
final class StrayStamps {
  private static final double MIN_JUMP_SECONDS = 10;
  private static final double MAX_RUN_SECONDS = 1;

  /** At either end, one neighbour must decide, and a smaller jump may be a real pause. */
  private static final double MIN_JUMP_AT_ENDS_SECONDS = 3600;

  /** Blocks {@code from} up to {@code to}, with a large jump on each side. */
  private record Run(int from, int to, boolean brief) {}

  private StrayStamps() {}

  static List<StampBlock> removedFrom(List<StampBlock> blocks, double rate, long samples) {
    List<Run> runs = runs(blocks, rate, samples);
    if (runs.size() == 1 || runs.stream().allMatch(Run::brief)) {
      return blocks;
    }
    double[] nextLongStart = new double[runs.size()];
    double start = Double.NaN;
    for (int r = runs.size() - 1; r >= 0; r--) {
      nextLongStart[r] = start;
      start = runs.get(r).brief() ? start : blocks.get(runs.get(r).from()).stamp();
    }
    List<StampBlock> kept = new ArrayList<>();
    double lastLongEnd = Double.NaN;
    double skippedSteps = 0;
    for (int r = 0; r < runs.size(); r++) {
      Run run = runs.get(r);
      List<StampBlock> part = blocks.subList(run.from(), run.to());
      StampBlock head = part.get(0);
      if (run.brief() && isStray(head.stamp(), lastLongEnd, nextLongStart[r])) {
        skippedSteps += part.stream().mapToDouble(StampBlock::step).sum();
        continue;
      }
      long first = kept.isEmpty() ? 0 : head.first();
      double step = kept.isEmpty() ? 0 : head.step() + skippedSteps;
      kept.add(new StampBlock(first, step, head.leastDelayed(), head.stamp(), head.spread()));
      kept.addAll(part.subList(1, part.size()));
      skippedSteps = 0;
      lastLongEnd = run.brief() ? lastLongEnd : part.get(part.size() - 1).stamp();
    }
    return kept;
  }

  private static List<Run> runs(List<StampBlock> blocks, double rate, long samples) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= blocks.size(); to++) {
      if (to == blocks.size() || Math.abs(blocks.get(to).step()) > MIN_JUMP_SECONDS) {
        long length =
            (to == blocks.size() ? samples : blocks.get(to).first()) - blocks.get(from).first();
        runs.add(new Run(from, to, (double) length < MAX_RUN_SECONDS * rate));
        from = to;
      }
    }
    return runs;
  }

  /** {@code before} is NaN at the start of the signal, and {@code after} at its end. */
  private static boolean isStray(double stamp, double before, double after) {
    if (Double.isNaN(before) || Double.isNaN(after)) {
      return Math.abs(stamp - (Double.isNaN(before) ? after : before)) > MIN_JUMP_AT_ENDS_SECONDS;
    }
    return stamp < Math.min(before, after) - MIN_JUMP_SECONDS
        || stamp > Math.max(before, after) + MIN_JUMP_SECONDS;
  }
}
