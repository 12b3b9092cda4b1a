package org.rolandic.server.session;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;

/** Brain-pong: the control signal's x is the paddle's velocity, and the computer never misses. */
final class Pong implements Game {
  /**
   * Half the paddle's width. Balls land evenly over three paddles' widths, so chance is a third.
   */
  private static final double REACH = 0.3;

  private static final int CHOICES = 3;
  private static final double LANDING = CHOICES * REACH;

  /** In half fields a second, at full control. */
  private static final double SPEED = 0.55;

  private static final double FALL_SECONDS = 5;
  private static final double RISE_SECONDS = 2;
  private static final double SERVE_SECONDS = 1.5;

  private enum Flight {
    SERVE,
    FALL,
    RISE,
    OUT
  }

  private final Random random;
  private final double restPull;
  private Flight flight = Flight.SERVE;
  private int round;
  private double clock;
  private double paddle;
  private double rival;
  private double from;

  /** Where the ball would arrive if the side walls did not turn it back. */
  private double to;

  Pong(Model model, Random random) {
    this.random = random;
    List<MentalClass> classes = model.classes();
    restPull = classes.get(0).rest() ? -1 : classes.get(1).rest() ? 1 : 0;
  }

  @Override
  public Scene.Outcome step(double seconds, double x, double y, Consumer<String> events) {
    // A rest class pulls nowhere, and the paddle could never come back: here it pulls its own way.
    double pull = restPull == 0 ? x : Math.max(-1, Math.min(1, 2 * x + restPull));
    paddle = Math.max(REACH - 1, Math.min(1 - REACH, paddle + SPEED * seconds * pull));
    clock += seconds;
    if (flight == Flight.RISE) {
      rival += (bounced(to) - rival) * Math.min(1, 3 * seconds);
    }
    if (clock < duration()) {
      return Scene.Outcome.NONE;
    }
    clock = 0;
    switch (flight) {
      case SERVE, RISE -> aim(Flight.FALL);
      case FALL -> {
        boolean hit = Math.abs(bounced(to) - paddle) <= REACH;
        if (hit) {
          aim(Flight.RISE);
        } else {
          flight = Flight.OUT;
        }
        return hit ? Scene.Outcome.HIT : Scene.Outcome.MISS;
      }
      case OUT -> {
        flight = Flight.SERVE;
        to = rival;
        round++;
      }
    }
    return Scene.Outcome.NONE;
  }

  @Override
  public Scene scene() {
    double share = clock / duration();
    double x =
        bounced(flight == Flight.FALL || flight == Flight.RISE ? from + share * (to - from) : to);
    double y =
        switch (flight) {
          case SERVE -> 1;
          case FALL -> 1 - 2 * share;
          case RISE -> 2 * share - 1;
          case OUT -> -1 - 2 * clock / FALL_SECONDS;
        };
    Scene.Outcome outcome =
        flight == Flight.OUT
            ? Scene.Outcome.MISS
            : flight == Flight.RISE && share < 0.5 ? Scene.Outcome.HIT : Scene.Outcome.NONE;
    return new Scene.Pong(
        round, x, y, paddle, REACH, rival, flight == Flight.FALL ? bounced(to) : null, outcome);
  }

  @Override
  public int choices() {
    return CHOICES;
  }

  private double duration() {
    return switch (flight) {
      case FALL -> FALL_SECONDS;
      case RISE -> RISE_SECONDS;
      case SERVE, OUT -> SERVE_SECONDS;
    };
  }

  private void aim(Flight next) {
    flight = next;
    from = bounced(to);
    double landing = LANDING * (2 * random.nextDouble() - 1);
    boolean offTheWall = next == Flight.FALL && random.nextInt(3) == 0;
    to = offTheWall ? Math.copySign(2, from + landing) - landing : landing;
  }

  private static double bounced(double x) {
    return Math.abs(x) <= 1 ? x : Math.copySign(2, x) - x;
  }
}
