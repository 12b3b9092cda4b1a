package org.rolandic.server.session.game;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.server.session.paradigm.ExperimentMarkers;
import org.rolandic.server.session.paradigm.TrialSequence;

/**
 * The person rests for a time that they cannot foresee, and then gives the command that a target
 * asks for. The first command ends a target as right or wrong. One at any other time is false.
 */
@API(status = INTERNAL)
public final class SelfPacedTask implements Game {
  private static final double MIN_WAIT_SECONDS = 5;
  private static final double MAX_WAIT_SECONDS = 12;
  private static final double TIMEOUT_SECONDS = 8;

  /** A command this soon after a target appears cannot be an answer to it. */
  private static final double REACTION_SECONDS = 0.5;

  /** Imagery outlasts its target by about this long, so commands are then not scored. */
  private static final double GRACE_SECONDS = 1.5;

  private final List<MentalClass> commandable;
  private final List<String> sides;
  private final Random random;
  private TrialSequence sequence;
  private @Nullable MentalClass target;
  private @Nullable String command;
  private Outcome outcome = Outcome.NONE;
  private boolean measuringRest;
  private double clock;
  private double waitSeconds;
  private double secondsWaited;
  private double secondsSinceFalse = Double.POSITIVE_INFINITY;
  private int round;
  private int wrong;
  private int falseCommands;

  /** Balances its targets over {@code trials}. */
  public SelfPacedTask(Model model, int trials, Random random) {
    this.random = random;
    commandable = model.classes().stream().filter(mental -> !mental.rest()).toList();
    sides = model.classes().stream().map(mental -> mental.rest() ? "" : mental.name()).toList();
    sequence = new TrialSequence(commandable.size(), trials, random);
    waitSeconds = nextWait();
  }

  /** Takes a command, which the next step scores. */
  public void onCommand(String className) {
    command = className;
  }

  /** While the threshold is being measured there can be no commands, so the task stands still. */
  public void measuringRest(boolean measuring) {
    measuringRest = measuring;
  }

  @Override
  public Outcome step(double seconds, double x, double y, Consumer<String> events) {
    String given = command;
    command = null;
    if (measuringRest) {
      return Outcome.NONE;
    }
    clock += seconds;
    secondsSinceFalse += seconds;
    if (outcome != Outcome.NONE) {
      if (clock >= GRACE_SECONDS) {
        beginWait();
      }
    } else if (target == null || clock < REACTION_SECONDS) {
      rest(seconds, given != null, events);
    } else if (given != null || clock >= TIMEOUT_SECONDS) {
      outcome = target.name().equals(given) ? Outcome.HIT : Outcome.MISS;
      wrong += outcome == Outcome.MISS && given != null ? 1 : 0;
      clock = 0;
      return outcome;
    }
    return Outcome.NONE;
  }

  /** With one class to command there is no choice to make, only a time; that counts as two. */
  @Override
  public int choices() {
    return Math.max(2, commandable.size());
  }

  /** Counts the targets. */
  public int round() {
    return round;
  }

  /** As {@link CursorTask#sides}. */
  public List<String> sides() {
    return sides;
  }

  /** The class that is asked for; null while the person is to wait. */
  public @Nullable String target() {
    return target == null ? null : target.name();
  }

  /** Of the target that is shown. */
  public Outcome outcome() {
    return outcome;
  }

  /** How many of the misses were another class's command; the rest had none. */
  public int wrong() {
    return wrong;
  }

  public int falseCommands() {
    return falseCommands;
  }

  /** Whether a false command is recent enough to be shown. */
  public boolean showsFalseCommand() {
    return secondsSinceFalse < GRACE_SECONDS;
  }

  /** Over the time in which a command would have been false. */
  public double falsePerMinute() {
    return secondsWaited > 0 ? 60 * falseCommands / secondsWaited : 0;
  }

  private void rest(double seconds, boolean commanded, Consumer<String> events) {
    secondsWaited += seconds;
    if (commanded) {
      falseCommands++;
      secondsSinceFalse = 0;
    }
    if (target == null && clock >= waitSeconds) {
      if (sequence.remaining() == 0) {
        sequence = new TrialSequence(commandable.size(), 2 * commandable.size(), random);
      }
      target = commandable.get(sequence.next());
      round++;
      clock = 0;
      events.accept(ExperimentMarkers.target(target));
    }
  }

  private void beginWait() {
    outcome = Outcome.NONE;
    target = null;
    clock = 0;
    waitSeconds = nextWait();
  }

  private double nextWait() {
    return random.nextDouble(MIN_WAIT_SECONDS, MAX_WAIT_SECONDS);
  }
}
