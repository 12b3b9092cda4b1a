package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a game looks like now. The field runs from −1 to 1 each way, with +y up. */
@API(status = INTERNAL)
public sealed interface Scene {
  /** Changes whenever something jumps, so that a display does not glide from there to here. */
  int round();

  /** How the last trial ended, for as long as that is shown. */
  enum Outcome {
    NONE,
    HIT,
    MISS
  }

  /**
   * The cursor task.
   *
   * @param sides the classes that pull to −x, +x, −y and +y, as far as there are any; empty for
   *     rest
   * @param target the class that is asked for; null before the first
   * @param moving false while the person takes in the target
   */
  record Cursor(
      int round,
      List<String> sides,
      @Nullable String target,
      double x,
      double y,
      boolean moving,
      Outcome outcome)
      implements Scene {}

  /**
   * Brain-pong. The person's paddle is at y = −1, and the computer's at y = 1.
   *
   * @param reach half the width of the person's paddle
   * @param landing where the falling ball will arrive; null while it rises
   */
  record Pong(
      int round,
      double ballX,
      double ballY,
      double paddle,
      double reach,
      double rival,
      @Nullable Double landing,
      Outcome outcome)
      implements Scene {}

  /**
   * The self-paced task. Its right commands are the game's hits.
   *
   * @param sides as in {@link Cursor}
   * @param target the class that is asked for; null while the person is to wait
   * @param wrong how many of the game's misses were another class's command
   * @param falseCommands how many came while the person was to wait
   * @param falsePerMinute the same, over the time of waiting
   * @param falseNow whether one has just come
   */
  record SelfPaced(
      int round,
      List<String> sides,
      @Nullable String target,
      int wrong,
      int falseCommands,
      double falsePerMinute,
      boolean falseNow,
      Outcome outcome)
      implements Scene {}
}
