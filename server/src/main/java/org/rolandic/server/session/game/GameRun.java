package org.rolandic.server.session.game;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.session.paradigm.ExperimentMarkers;
import org.rolandic.server.session.paradigm.MarkerSink;
import org.rolandic.server.session.paradigm.RunState;

/** One game from start to end: it keeps the score, and holds play while the signal is bad. */
@API(status = INTERNAL)
public final class GameRun {
  /** After a stall of this machine, the game skips no further ahead than this. */
  private static final double MAX_STEP_SECONDS = 0.25;

  private final Game game;
  private final int trials;
  private final MarkerSink sink;
  private RunState state = RunState.RUNNING;
  private double lastTick;
  private double playedSeconds;
  private int hits;
  private int misses;

  /** Starts at once, and ends after that many trials; 0 for never. */
  public GameRun(Game game, int trials, MarkerSink sink, double now) {
    this.game = game;
    this.trials = trials;
    this.sink = sink;
    lastTick = now;
    sink.mark(ExperimentMarkers.GAME_START, now);
  }

  /**
   * Plays up to {@code now}.
   *
   * @param control null while the signal is lost or bad
   * @param gain multiplies it, up to full control
   */
  public void tick(double now, @Nullable Control control, double gain) {
    double seconds = Math.min(MAX_STEP_SECONDS, now - lastTick);
    lastTick = now;
    if (state == RunState.PAUSED || state == RunState.ENDED) {
      return;
    }
    enter(control == null ? RunState.NO_SIGNAL : RunState.RUNNING, now);
    if (control == null) {
      return;
    }
    playedSeconds += seconds;
    Outcome outcome =
        game.step(
            seconds,
            clipped(gain * control.x()),
            clipped(gain * control.y()),
            event -> sink.mark(event, now));
    if (outcome == Outcome.NONE) {
      return;
    }
    hits += outcome == Outcome.HIT ? 1 : 0;
    misses += outcome == Outcome.MISS ? 1 : 0;
    sink.mark(outcome == Outcome.HIT ? TrialMarkers.HIT : TrialMarkers.MISS, now);
    if (hits + misses == trials) {
      enter(RunState.ENDED, now);
    }
  }

  /** Pauses, resumes or ends it. */
  public void enter(RunState next, double now) {
    if (state == RunState.ENDED || next == state) {
      return;
    }
    if (next == RunState.ENDED) {
      sink.mark(TrialMarkers.GAME_END, now);
    } else if (next == RunState.RUNNING) {
      sink.mark(ExperimentMarkers.GAME_RESUME, now);
    } else if (state == RunState.RUNNING) {
      sink.mark(TrialMarkers.GAME_PAUSE, now);
    }
    state = next;
  }

  public Game game() {
    return game;
  }

  public RunState state() {
    return state;
  }

  public int trials() {
    return trials;
  }

  public int hits() {
    return hits;
  }

  public int misses() {
    return misses;
  }

  /** Without the time for which it was held. */
  public double playedSeconds() {
    return playedSeconds;
  }

  public double bitsPerMinute() {
    return playedSeconds > 0
        ? bitsPerTrial(game.choices(), hits, misses) * (hits + misses) * 60 / playedSeconds
        : 0;
  }

  private static double clipped(double control) {
    return Math.max(-1, Math.min(1, control));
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
