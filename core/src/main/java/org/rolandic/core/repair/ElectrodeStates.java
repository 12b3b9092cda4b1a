package org.rolandic.core.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which electrodes are left out, why, and when each may return. One that fails again soon after its
 * return has to behave four times as long before the next, so that a loose contact stays out.
 */
final class ElectrodeStates {
  private static final double SHORTEST_PROBATION_SECONDS = 0.1;
  private static final double LONGEST_PROBATION_SECONDS = 4;
  private static final double RELAPSE_SECONDS = 3;

  /** A fault that lasts longer than this is reported as an adjustment. */
  private static final double LASTING_SECONDS = 1.5;

  private final CapLayout layout;
  private final double rate;
  private final boolean[] leftOut;
  private final @Nullable ElectrodeFault[] faults;
  private final @Nullable ElectrodeFault[] lastingFaults;
  private final long[] changedAt;
  private final double[] probationSeconds;
  private final double[] goodSeconds;
  private long now;

  ElectrodeStates(CapLayout layout, double rate) {
    this.layout = layout;
    this.rate = rate;
    int n = layout.size();
    leftOut = new boolean[n];
    faults = new ElectrodeFault[n];
    lastingFaults = new ElectrodeFault[n];
    changedAt = new long[n];
    probationSeconds = new double[n];
    goodSeconds = new double[n];
  }

  void tick() {
    now++;
  }

  /** A flag for each electrode. The caller must leave it as it is. */
  boolean[] leftOut() {
    return leftOut;
  }

  void leaveOut(int electrode, ElectrodeFault fault) {
    boolean relapse =
        faults[electrode] != null && now - changedAt[electrode] < RELAPSE_SECONDS * rate;
    probationSeconds[electrode] =
        relapse
            ? Math.min(LONGEST_PROBATION_SECONDS, 4 * probationSeconds[electrode])
            : SHORTEST_PROBATION_SECONDS;
    leftOut[electrode] = true;
    faults[electrode] = fault;
    changedAt[electrode] = now;
    goodSeconds[electrode] = 0;
  }

  /**
   * Takes the newest finding on an electrode that is left out.
   *
   * @param urgent whether the output is invalid for want of electrodes
   * @return whether it has behaved for long enough to be taken back
   */
  boolean review(int electrode, @Nullable ElectrodeFault fault, boolean urgent) {
    if (fault == null) {
      goodSeconds[electrode] += 1 / rate;
    } else if (fault == ElectrodeFault.MISFIT) {
      // Clean EEG touches the limit now and then.
      goodSeconds[electrode] = Math.max(0, goodSeconds[electrode] - 10 / rate);
    } else {
      goodSeconds[electrode] = 0;
    }
    ElectrodeFault known = faults[electrode];
    // The step into a rail rings as an artifact, which is not its cause.
    if (fault != null && known != null && fault.compareTo(known) < 0) {
      faults[electrode] = fault;
    }
    if (isLasting(electrode) && !urgent) {
      lastingFaults[electrode] = faults[electrode];
    }
    double urgentSeconds = known == ElectrodeFault.MISFIT ? SHORTEST_PROBATION_SECONDS : 0;
    return goodSeconds[electrode] > (urgent ? urgentSeconds : probationSeconds[electrode]);
  }

  /** For how long the electrode has been in or out. */
  double secondsSinceChange(int electrode) {
    return (now - changedAt[electrode]) / rate;
  }

  void takeBack(int electrode) {
    leftOut[electrode] = false;
    changedAt[electrode] = now;
  }

  /** Takes an electrode back as one that never failed. */
  void acquit(int electrode) {
    leftOut[electrode] = false;
    faults[electrode] = null;
  }

  /** What looked like a lasting fault of that electrode was none. */
  void forget(int electrode) {
    lastingFaults[electrode] = null;
  }

  List<String> lastingLabels() {
    return labels(this::isLasting);
  }

  /** The faults that began within so many samples, or all that go on if {@code all}. */
  List<String> problems(int within, boolean all) {
    return sentences(
        faults, c -> (all && leftOut[c]) || now - changedAt[c] < within, ElectrodeFault::problem);
  }

  List<String> adjustments() {
    return sentences(faults, this::isLasting, ElectrodeFault::adjustment);
  }

  List<String> adjustmentsSoFar() {
    return sentences(lastingFaults, c -> true, ElectrodeFault::adjustment);
  }

  private boolean isLasting(int electrode) {
    return leftOut[electrode]
        && (faults[electrode] == ElectrodeFault.MISSING
            || now - changedAt[electrode] > LASTING_SECONDS * rate);
  }

  private List<String> sentences(
      @Nullable ElectrodeFault[] kinds,
      IntPredicate included,
      BiFunction<ElectrodeFault, List<String>, String> wording) {
    List<String> sentences = new ArrayList<>();
    for (ElectrodeFault kind : ElectrodeFault.values()) {
      List<String> labels = labels(c -> kinds[c] == kind && included.test(c));
      if (!labels.isEmpty()) {
        sentences.add(wording.apply(kind, labels));
      }
    }
    return sentences;
  }

  private List<String> labels(IntPredicate included) {
    return IntStream.range(0, leftOut.length).filter(included).mapToObj(layout::label).toList();
  }
}
