package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.model.MentalClass;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineStatus;
import org.rolandic.server.live.Worker;
import org.rolandic.server.session.player.PaddleStrategy;
import org.rolandic.server.session.player.PlayerIntent;
import org.rolandic.server.simulation.Imagery;
import org.rolandic.server.simulation.SimulatedAmplifier;

/**
 * The demo's person. They follow the cues and targets and play pong by themselves, unless the user
 * says what they are to imagine. Any thread may call it.
 */
@API(status = INTERNAL)
public final class SimulatedPlayer implements AutoCloseable {
  private static final Duration PERIOD = Duration.ofMillis(20);

  private final Engine engine;
  private final Session session;
  private final SimulatedAmplifier amplifier;
  private final PlayerIntent intent = new PlayerIntent();
  private final PaddleStrategy paddle = new PaddleStrategy();
  private final Worker worker;

  public SimulatedPlayer(Engine engine, Session session, SimulatedAmplifier amplifier) {
    this.engine = engine;
    this.session = session;
    this.amplifier = amplifier;
    engine.onMarker(marker -> intent.onMarker(marker.text()));
    worker = Worker.start("player", PERIOD, this::act);
  }

  /** Overrules the person for that many seconds; 0 leaves them to themselves again. */
  public void imagine(Imagery imagery, double seconds) {
    RangeCheck.require("The time to imagine", seconds, 0, 3600, " s");
    intent.overrule(imagery, engine.now() + seconds);
  }

  /** What they imagine; empty while another stream than theirs is connected. */
  public Optional<Imagery> imageryOn(EngineStatus.@Nullable StreamHealth connected) {
    boolean theirs = connected == null || connected.info().uid().equals(amplifier.info().uid());
    return theirs ? Optional.of(amplifier.imagery()) : Optional.empty();
  }

  @Override
  public void close() {
    worker.close();
  }

  private void act() {
    Session.Frame frame = session.frame();
    Status.Playing game = frame.game();
    MentalClass chosen = null;
    if (game != null
        && game.activity() != Status.Activity.ENDED
        && game.scene() instanceof Scene.Pong pong) {
      double goal = Objects.requireNonNullElse(pong.landing(), 0.0);
      int side = paddle.side(pong.paddle(), goal, frame.time());
      chosen = engine.model().map(model -> model.classes().get(side)).orElse(null);
    }
    amplifier.imagine(intent.at(engine.now(), chosen));
  }
}
