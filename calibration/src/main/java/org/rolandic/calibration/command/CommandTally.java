package org.rolandic.calibration.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.command.CommandDetector;

/** Counts commands against the trials. A trial is decided by its first command. */
@API(status = INTERNAL)
public final class CommandTally {
  private final Set<TrialTimeline.Span> answered = new HashSet<>();
  private final List<Double> delays = new ArrayList<>();
  private int trials;
  private int wrong;
  private int falseCommands;
  private double restSeconds;

  /** The decisions that follow belong to the recording with this timeline. */
  public void begin(TrialTimeline timeline) {
    answered.clear();
    trials += timeline.trials();
  }

  /**
   * Takes a decision at which a command was possible, and which stands for {@code elapsed} seconds.
   *
   * @param command the class commanded, or {@link CommandDetector#NONE}
   */
  public void add(TrialTimeline timeline, double time, double elapsed, int command) {
    TrialTimeline.Span span = timeline.answeredAt(time).orElse(null);
    if (span == null) {
      restSeconds += elapsed;
      falseCommands += command == CommandDetector.NONE ? 0 : 1;
    } else if (command != CommandDetector.NONE && span.trial().used() && answered.add(span)) {
      if (command == span.trial().label()) {
        delays.add(time - span.cue());
      } else {
        wrong++;
      }
    }
  }

  public int right() {
    return delays.size();
  }

  public int wrong() {
    return wrong;
  }

  public int missed() {
    return trials - right() - wrong;
  }

  /** From the cue to a right command; null if there was none. */
  public @Nullable Double medianSeconds() {
    List<Double> sorted = delays.stream().sorted().toList();
    int count = sorted.size();
    return count == 0 ? null : (sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2;
  }

  public int falseCommands() {
    return falseCommands;
  }

  public double restMinutes() {
    return restSeconds / 60;
  }
}
