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
 * A target appears at one edge, and the control signal is the cursor's velocity. Any other edge, or
 * running out of time, is a miss; for a rest target, lasting out the time is the hit.
 */
@API(status = INTERNAL)
public final class CursorTask implements Game {
  private static final double MAX_TRAVEL_SECONDS = 4;
  private static final double MIN_TRAVEL_SECONDS = 0.75;
  private static final double TIMEOUT_SECONDS = 8;

  private final List<MentalClass> classes;
  private final List<String> sides;
  private final Random random;
  private final double pause;
  private final double hold;
  private final double travel;
  private final double allowed;
  private TrialSequence sequence;
  private Outcome outcome = Outcome.NONE;
  private int target = -1;
  private int round;
  private double clock;
  private double cursorX;
  private double cursorY;

  /** Balances its targets over {@code trials}, and shows each outcome for {@code pause} seconds. */
  public CursorTask(Model model, int trials, double pause, Random random) {
    this.random = random;
    classes = model.classes();
    sides = classes.stream().map(mental -> mental.rest() ? "" : mental.name()).toList();
    this.pause = pause;
    // The cursor waits until the decoder's window holds the new imagery. Full control then arrives
    // as the model's interval ends, so that even the best trials are long enough to train on.
    double end = model.interval().end();
    hold = Math.max(0, Math.min(model.window(), end / 2));
    travel = Math.max(MIN_TRAVEL_SECONDS, Math.min(MAX_TRAVEL_SECONDS, end - hold));
    // Against rest, an undecided signal pulls at half strength: it must not win by waiting.
    allowed = sides.contains("") ? 2 * travel : TIMEOUT_SECONDS;
    sequence = new TrialSequence(classes.size(), trials, random);
  }

  @Override
  public Outcome step(double seconds, double x, double y, Consumer<String> events) {
    clock += seconds;
    if (target < 0 || outcome != Outcome.NONE) {
      if (clock >= pause) {
        showTarget(events);
      }
      return Outcome.NONE;
    }
    double moved = Math.max(0, Math.min(seconds, clock - hold)) / travel;
    cursorX = Math.max(-1, Math.min(1, cursorX + moved * x));
    cursorY = classes.size() > 2 ? Math.max(-1, Math.min(1, cursorY + moved * y)) : 0;
    int edge = edgeReached();
    if (edge >= 0 || clock >= hold + allowed) {
      boolean hit = classes.get(target).rest() ? edge < 0 : edge == target;
      outcome = hit ? Outcome.HIT : Outcome.MISS;
      clock = 0;
    }
    return outcome;
  }

  /** Counts the targets. */
  public int round() {
    return round;
  }

  /** The classes that pull to −x, +x, −y and +y, as far as there are any; empty for rest. */
  public List<String> sides() {
    return sides;
  }

  /** The class that is asked for; null before the first. */
  public @Nullable String target() {
    return target < 0 ? null : classes.get(target).name();
  }

  public double x() {
    return cursorX;
  }

  public double y() {
    return cursorY;
  }

  /** False while the person takes in the target, and between targets. */
  public boolean isMoving() {
    return target >= 0 && outcome == Outcome.NONE && clock >= hold;
  }

  /** Of the target that is shown. */
  public Outcome outcome() {
    return outcome;
  }

  @Override
  public int choices() {
    return classes.size();
  }

  private void showTarget(Consumer<String> events) {
    if (sequence.remaining() == 0) {
      sequence = new TrialSequence(classes.size(), 2 * classes.size(), random);
    }
    target = sequence.next();
    outcome = Outcome.NONE;
    round++;
    clock = 0;
    cursorX = 0;
    cursorY = 0;
    events.accept(ExperimentMarkers.target(classes.get(target)));
  }

  /** The index of the class whose edge the cursor is on, or −1. */
  private int edgeReached() {
    if (Math.abs(cursorX) >= 1) {
      return cursorX < 0 ? 0 : 1;
    }
    return Math.abs(cursorY) < 1 ? -1 : cursorY < 0 ? 2 : 3;
  }
}
