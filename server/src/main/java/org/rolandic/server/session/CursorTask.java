package org.rolandic.server.session;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;

/**
 * A target appears at one edge, and the control signal is the cursor's velocity. Any other edge, or
 * running out of time, is a miss; for a rest target, lasting out the time is the hit.
 */
final class CursorTask implements Game {
  private static final double LONGEST_TRAVEL = 4;
  private static final double SHORTEST_TRAVEL = 0.75;
  private static final double TIME_ALLOWED = 8;

  private final List<MentalClass> classes;
  private final List<String> sides;
  private final Random random;
  private final double pause;
  private final double hold;
  private final double travel;
  private final double allowed;
  private Deck deck;
  private Scene.Outcome outcome = Scene.Outcome.NONE;
  private int target = -1;
  private int round;
  private double clock;
  private double cursorX;
  private double cursorY;

  CursorTask(Model model, GameRequest request, Random random) {
    this.random = random;
    classes = model.classes();
    sides = classes.stream().map(mental -> mental.rest() ? "" : mental.name()).toList();
    pause = request.pause();
    // The cursor waits until the decoder's window holds the new imagery. Full control then arrives
    // as the model's interval ends, so that even the best trials are long enough to train on.
    double end = model.interval().end();
    hold = Math.max(0, Math.min(model.window(), end / 2));
    travel = Math.max(SHORTEST_TRAVEL, Math.min(LONGEST_TRAVEL, end - hold));
    // Against rest, an undecided signal pulls at half strength: it must not win by waiting.
    allowed = sides.contains("") ? 2 * travel : TIME_ALLOWED;
    deck = new Deck(classes.size(), request.trials(), random);
  }

  @Override
  public Scene.Outcome step(double seconds, double x, double y, Consumer<String> events) {
    clock += seconds;
    if (target < 0 || outcome != Scene.Outcome.NONE) {
      if (clock >= pause) {
        showTarget(events);
      }
      return Scene.Outcome.NONE;
    }
    double moved = Math.max(0, Math.min(seconds, clock - hold)) / travel;
    cursorX = Math.max(-1, Math.min(1, cursorX + moved * x));
    cursorY = classes.size() > 2 ? Math.max(-1, Math.min(1, cursorY + moved * y)) : 0;
    int edge = edgeReached();
    if (edge >= 0 || clock >= hold + allowed) {
      boolean hit = classes.get(target).rest() ? edge < 0 : edge == target;
      outcome = hit ? Scene.Outcome.HIT : Scene.Outcome.MISS;
      clock = 0;
    }
    return outcome;
  }

  @Override
  public Scene scene() {
    boolean moving = target >= 0 && outcome == Scene.Outcome.NONE && clock >= hold;
    return new Scene.Cursor(
        round,
        sides,
        target < 0 ? null : classes.get(target).name(),
        cursorX,
        cursorY,
        moving,
        outcome);
  }

  @Override
  public int choices() {
    return classes.size();
  }

  private void showTarget(Consumer<String> events) {
    if (deck.left() == 0) {
      deck = new Deck(classes.size(), 2 * classes.size(), random);
    }
    target = deck.draw();
    outcome = Scene.Outcome.NONE;
    round++;
    clock = 0;
    cursorX = 0;
    cursorY = 0;
    events.accept(Events.target(classes.get(target)));
  }

  /** The index of the class whose edge the cursor is on, or −1. */
  private int edgeReached() {
    if (Math.abs(cursorX) >= 1) {
      return cursorX < 0 ? 0 : 1;
    }
    return Math.abs(cursorY) < 1 ? -1 : cursorY < 0 ? 2 : 3;
  }
}
