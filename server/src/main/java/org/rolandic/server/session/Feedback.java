package org.rolandic.server.session;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.Model;
import org.rolandic.protocol.udp.Control;

/**
 * One game from its start to its end: it keeps the score, and holds play while the signal is bad.
 */
final class Feedback {
  /** After a stall of this machine, the game skips ahead by no more seconds than this. */
  private static final double LONGEST_STEP = 0.25;

  private final GameRequest request;
  private final Game game;
  private final MarkerSink sink;
  private Status.Activity activity = Status.Activity.RUNNING;
  private double last;
  private double played;
  private int hits;
  private int misses;

  Feedback(GameRequest request, Model model, MarkerSink sink, Random random, double now) {
    this.request = request;
    this.sink = sink;
    game =
        request.kind() == GameRequest.Kind.PONG
            ? new Pong(model, random)
            : new CursorTask(model, request, random);
    last = now;
    sink.mark(Events.GAME_START, now);
  }

  /**
   * Plays up to {@code now}, and returns whether a trial ended.
   *
   * @param control null while the signal is lost or bad
   */
  boolean tick(double now, @Nullable Control control) {
    double seconds = Math.min(LONGEST_STEP, now - last);
    last = now;
    if (activity == Status.Activity.PAUSED || ended()) {
      return false;
    }
    become(control == null ? Status.Activity.NO_SIGNAL : Status.Activity.RUNNING, now);
    if (control == null) {
      return false;
    }
    played += seconds;
    Scene.Outcome outcome =
        game.step(seconds, control.x(), control.y(), event -> sink.mark(event, now));
    if (outcome == Scene.Outcome.NONE) {
      return false;
    }
    hits += outcome == Scene.Outcome.HIT ? 1 : 0;
    misses += outcome == Scene.Outcome.MISS ? 1 : 0;
    sink.mark(outcome == Scene.Outcome.HIT ? Events.HIT : Events.MISS, now);
    if (hits + misses == request.trials()) {
      become(Status.Activity.ENDED, now);
    }
    return true;
  }

  /** Pauses, resumes or ends it. */
  void become(Status.Activity next, double now) {
    if (ended() || next == activity) {
      return;
    }
    if (next == Status.Activity.ENDED) {
      sink.mark(Events.GAME_END, now);
    } else if (next == Status.Activity.RUNNING) {
      sink.mark(Events.GAME_RESUME, now);
    } else if (activity == Status.Activity.RUNNING) {
      sink.mark(Events.GAME_PAUSE, now);
    }
    activity = next;
  }

  boolean ended() {
    return activity == Status.Activity.ENDED;
  }

  GameRequest.Kind kind() {
    return request.kind();
  }

  Status.Playing status() {
    double rate =
        played > 0 ? bitsPerTrial(game.choices(), hits, misses) * (hits + misses) * 60 / played : 0;
    return new Status.Playing(
        request.kind(), activity, hits, misses, request.trials(), played, rate, game.scene());
  }

  /** Wolpaw's measure; 0 at or below chance, where the formula would rise again. */
  static double bitsPerTrial(int choices, int hits, int misses) {
    if (hits * choices <= hits + misses) {
      return 0;
    }
    double p = (double) hits / (hits + misses);
    double errors = misses == 0 ? 0 : (1 - p) * Math.log((1 - p) / (choices - 1));
    return (Math.log(choices) + p * Math.log(p) + errors) / Math.log(2);
  }
}
