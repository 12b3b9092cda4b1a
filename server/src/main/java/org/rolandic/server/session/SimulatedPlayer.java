package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineStatus;
import org.rolandic.server.live.Worker;
import org.rolandic.server.simulation.Imagery;
import org.rolandic.server.simulation.SimulatedAmplifier;

/**
 * The demo's person. They follow the cues and targets and play pong by themselves, unless the user
 * says what they are to imagine. Any thread may call it.
 */
@API(status = INTERNAL)
public final class SimulatedPlayer implements AutoCloseable {
  private static final Duration GLANCE = Duration.ofMillis(20);

  /** The paddle answers about so many seconds late, which a practised player allows for. */
  private static final double LAG = 0.7;

  private record Order(Imagery imagery, double until) {}

  private final Engine engine;
  private final Session session;
  private final SimulatedAmplifier amplifier;
  private final Worker worker;
  private volatile Imagery cued = Imagery.REST;
  private volatile Order order = new Order(Imagery.REST, Double.NEGATIVE_INFINITY);
  private double lastPaddle;
  private double lastTime;
  private double velocity;

  public SimulatedPlayer(Engine engine, Session session, SimulatedAmplifier amplifier) {
    this.engine = engine;
    this.session = session;
    this.amplifier = amplifier;
    engine.onMarker(
        marker ->
            cued =
                marker.text().equals(Events.GAME_END)
                    ? Imagery.REST
                    : Imagery.cuedBy(marker.text()).orElse(cued));
    worker = Worker.start("player", GLANCE, this::act);
  }

  /** Overrules the person for so many seconds; 0 leaves them to themselves again. */
  public void imagine(Imagery imagery, double seconds) {
    Ranges.require("The time to imagine", seconds, 0, 3600, " s");
    order = new Order(imagery, engine.now() + seconds);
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
    Imagery own =
        game != null
                && game.activity() != Status.Activity.ENDED
                && game.scene() instanceof Scene.Pong pong
            ? chase(pong, frame.time())
            : cued;
    Order given = order;
    amplifier.imagine(engine.now() < given.until() ? given.imagery() : own);
  }

  private Imagery chase(Scene.Pong pong, double time) {
    if (time > lastTime) {
      velocity = (pong.paddle() - lastPaddle) / (time - lastTime);
      lastPaddle = pong.paddle();
      lastTime = time;
    }
    double goal = Objects.requireNonNullElse(pong.landing(), 0.0);
    int side = goal < pong.paddle() + LAG * velocity ? 0 : 1;
    return engine
        .model()
        .flatMap(model -> Imagery.cuedBy(Events.target(model.classes().get(side))))
        .orElse(Imagery.REST);
  }
}
