package org.rolandic.server.session.game;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.cue.TrialMarkers;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.server.session.paradigm.ExperimentMarkers;

/** Brain-pong: the control signal's x is the paddle's velocity, and the computer never misses. */
@API(status = INTERNAL)
public final class Pong implements Game {
  /** Balls land evenly over three paddles' widths, so chance is a third. */
  public static final double PADDLE_HALF_WIDTH = 0.3;

  private static final int CHOICES = 3;
  private static final double MAX_LANDING = CHOICES * PADDLE_HALF_WIDTH;

  /** At full control; the field is 2 wide. */
  private static final double PADDLE_UNITS_PER_SECOND = 0.55;

  private static final double FALL_SECONDS = 5;
  private static final double RISE_SECONDS = 2;
  private static final double SERVE_SECONDS = 1.5;

  /** A shorter way is covered before the decoder has one whole window of the imagery. */
  private static final double MIN_CUED_DISTANCE = 2 * PADDLE_HALF_WIDTH;

  private enum Flight {
    SERVE,
    FALL,
    RISE,
    OUT
  }

  private final List<MentalClass> classes;
  private final BooleanSupplier cueing;
  private final Random random;
  private final double restPull;
  private Flight flight = Flight.SERVE;
  private int round;
  private double clock;
  private double paddle;
  private double rival;

  /** The way that the cued trial asks for, −1 or 1; 0 while there is none. */
  private double cuedDirection;

  private double from;

  /** Where the ball would arrive if the side walls did not turn it back. */
  private double to;

  /**
   * While {@code cueing} holds, a ball that the paddle must travel far for is marked as a trial.
   */
  public Pong(Model model, BooleanSupplier cueing, Random random) {
    this.random = random;
    this.cueing = cueing;
    classes = model.classes();
    restPull = classes.get(0).rest() ? -1 : classes.get(1).rest() ? 1 : 0;
  }

  @Override
  public Outcome step(double seconds, double x, double y, Consumer<String> events) {
    // A rest class pulls nowhere, and the paddle could never come back: here it pulls its own way.
    double pull = restPull == 0 ? x : Math.max(-1, Math.min(1, 2 * x + restPull));
    paddle = withinWalls(paddle + PADDLE_UNITS_PER_SECOND * seconds * pull);
    if (cuedDirection != 0 && cuedDirection * distanceToLanding() <= 0) {
      cuedDirection = 0;
      events.accept(TrialMarkers.TARGET_END);
    }
    clock += seconds;
    if (flight == Flight.RISE) {
      rival += (bounced(to) - rival) * Math.min(1, 3 * seconds);
    }
    if (clock < duration()) {
      return Outcome.NONE;
    }
    clock = 0;
    switch (flight) {
      case SERVE, RISE -> {
        aim(Flight.FALL);
        cueBall(events);
      }
      case FALL -> {
        cuedDirection = 0;
        boolean hit = Math.abs(bounced(to) - paddle) <= PADDLE_HALF_WIDTH;
        if (hit) {
          aim(Flight.RISE);
        } else {
          flight = Flight.OUT;
        }
        return hit ? Outcome.HIT : Outcome.MISS;
      }
      case OUT -> {
        flight = Flight.SERVE;
        to = rival;
        round++;
      }
    }
    return Outcome.NONE;
  }

  /** Counts the serves after a miss. */
  public int round() {
    return round;
  }

  public double ballX() {
    boolean flying = flight == Flight.FALL || flight == Flight.RISE;
    return bounced(flying ? from + clock / duration() * (to - from) : to);
  }

  public double ballY() {
    return switch (flight) {
      case SERVE -> 1;
      case FALL -> 1 - 2 * clock / FALL_SECONDS;
      case RISE -> 2 * clock / RISE_SECONDS - 1;
      case OUT -> -1 - 2 * clock / FALL_SECONDS;
    };
  }

  public double paddle() {
    return paddle;
  }

  /** The computer's paddle. */
  public double rival() {
    return rival;
  }

  /** Where the falling ball will arrive; null while none falls. */
  public @Nullable Double landing() {
    return flight == Flight.FALL ? bounced(to) : null;
  }

  /** Of the last ball, for as long as that is shown. */
  public Outcome outcome() {
    if (flight == Flight.OUT) {
      return Outcome.MISS;
    }
    return flight == Flight.RISE && clock < RISE_SECONDS / 2 ? Outcome.HIT : Outcome.NONE;
  }

  @Override
  public int choices() {
    return CHOICES;
  }

  private void cueBall(Consumer<String> events) {
    if (cueing.getAsBoolean() && Math.abs(distanceToLanding()) >= MIN_CUED_DISTANCE) {
      cuedDirection = Math.signum(distanceToLanding());
      events.accept(ExperimentMarkers.target(classes.get(cuedDirection < 0 ? 0 : 1)));
    }
  }

  /** From the paddle to the nearest place that it can take to the ball's landing. */
  private double distanceToLanding() {
    return withinWalls(bounced(to)) - paddle;
  }

  private static double withinWalls(double position) {
    return Math.max(PADDLE_HALF_WIDTH - 1, Math.min(1 - PADDLE_HALF_WIDTH, position));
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
    double landing = MAX_LANDING * (2 * random.nextDouble() - 1);
    boolean offTheWall = next == Flight.FALL && random.nextInt(3) == 0;
    to = offTheWall ? Math.copySign(2, from + landing) - landing : landing;
  }

  private static double bounced(double x) {
    return Math.abs(x) <= 1 ? x : Math.copySign(2, x) - x;
  }
}
