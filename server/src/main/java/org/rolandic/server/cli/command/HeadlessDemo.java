package org.rolandic.server.cli.command;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.server.cli.terminal.StopSignal;
import org.rolandic.server.live.Engine;
import org.rolandic.server.session.GameRequest;
import org.rolandic.server.session.Plan;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.Status;
import org.rolandic.server.session.Timing;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does what a user would do in the demo's console, as briskly as a simulated person can follow. */
final class HeadlessDemo {
  private static final Logger LOG = LoggerFactory.getLogger(HeadlessDemo.class);
  private static final Plan PLAN =
      new Plan(
          Plan.USUAL.classes(),
          6,
          20,
          new Timing(0, 1.5, 0.1, 0.2, 0, 0),
          false,
          Plan.USUAL.method());
  private static final GameRequest GAME = new GameRequest(GameRequest.Kind.CURSOR, 10, 0.1);

  private static final double STEP_TIMEOUT_SECONDS = 300;

  private static final double CONNECT_TIMEOUT_SECONDS = 30;

  private final Engine engine;
  private final Session session;
  private final StopSignal stop;

  HeadlessDemo(Engine engine, Session session, StopSignal stop) {
    this.engine = engine;
    this.session = session;
    this.stop = stop;
  }

  /** The finished game; empty if the user stopped it. */
  Optional<Status.Playing> play() {
    if (await(
            "find the simulated amplifier",
            CONNECT_TIMEOUT_SECONDS,
            () -> engine.flowing() ? true : null)
        .isEmpty()) {
      return Optional.empty();
    }
    LOG.info(
        "Calibrating a simulated person: {} trials, about 20 s.",
        PLAN.trials() * PLAN.classes().size());
    session.calibrate(PLAN);
    return await("calibrate", STEP_TIMEOUT_SECONDS, () -> session.status().training())
        .flatMap(started -> train())
        .flatMap(trained -> hitTargets());
  }

  private Optional<Status.Training> train() {
    LOG.info("Training.");
    Optional<Status.Training> ended =
        await(
            "train",
            STEP_TIMEOUT_SECONDS,
            () ->
                Optional.ofNullable(session.status().training())
                    .filter(Status.Training::ended)
                    .orElse(null));
    String error = ended.map(Status.Training::error).orElse(null);
    if (error != null) {
      throw new BadInputException(error);
    }
    return ended;
  }

  private Optional<Status.Playing> hitTargets() {
    LOG.info("Playing the cursor task: {} targets.", GAME.trials());
    session.play(GAME);
    return await(
        "play",
        STEP_TIMEOUT_SECONDS,
        () ->
            Optional.ofNullable(session.status().game())
                .filter(game -> game.activity() == Status.Activity.ENDED)
                .orElse(null));
  }

  private <T> Optional<T> await(String what, double seconds, Supplier<@Nullable T> result) {
    double deadline = engine.now() + seconds;
    while (!stop.await(Duration.ofMillis(20))) {
      T value = result.get();
      if (value != null) {
        return Optional.of(value);
      }
      if (engine.now() > deadline) {
        throw new BadInputException(
            "The demo could not "
                + what
                + "; run 'rolandic doctor'. "
                + String.join(" ", engine.status().problems()));
      }
    }
    return Optional.empty();
  }
}
