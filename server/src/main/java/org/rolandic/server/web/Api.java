package org.rolandic.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.EngineStatus;
import org.rolandic.server.live.SourceRequest;
import org.rolandic.server.session.GameRequest;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.SimulatedPlayer;
import org.rolandic.server.session.Step;
import org.rolandic.server.simulation.Imagery;

/** The routes under {@code /api}. Each one that changes something answers with the new status. */
final class Api {
  private static final int LONGEST_MARKER = 256;

  /** A script's marker may lie so many seconds in the past. */
  private static final double OLDEST_MARKER = 60;

  private record Connect(
      @Nullable String stream,
      @Nullable String markers,
      List<String> channels,
      List<String> labels) {}

  private record Channels(List<String> channels, List<String> labels) {}

  private record GoTo(Step step) {}

  private record More(int trials) {}

  private record Mark(String text, double time) {}

  private record Train(@Nullable String method, @Nullable Boolean feedback) {}

  private record Load(String name) {}

  private record Adapt(boolean on) {}

  private record Imagine(Imagery imagery, double seconds) {}

  private final Engine engine;
  private final Session session;
  private final SignalMonitor monitor;
  private final SourceRequest usual;
  private final @Nullable SimulatedPlayer player;
  private volatile SourceRequest source;

  Api(
      Engine engine,
      Session session,
      SignalMonitor monitor,
      SourceRequest usual,
      @Nullable SimulatedPlayer player) {
    this.engine = engine;
    this.session = session;
    this.monitor = monitor;
    this.usual = usual;
    this.player = player;
    source = usual;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/status", request -> answer(request, status()));
    routes.get("/api/streams", request -> answer(request, engine.streamsInSight()));
    routes.get("/api/signal", request -> answer(request, monitor.report()));
    routes.get("/api/methods", request -> answer(request, Calibration.methods()));
    routes.get("/api/models", request -> answer(request, session.folder().models()));
    routes.post("/api/connect", change(this::connect));
    routes.post("/api/disconnect", change(body -> session.reconnect(engine::disconnect)));
    routes.post("/api/channels", change(this::useChannels));
    routes.post(
        "/api/step",
        change(body -> session.goTo(Json.read(body, new GoTo(session.status().step())).step())));
    routes.post(
        "/api/calibration",
        change(body -> session.calibrate(Json.read(body, session.status().plan()))));
    routes.post(
        "/api/calibration/more",
        change(body -> session.addTrials(Json.read(body, new More(10)).trials())));
    routes.post("/api/marker", change(this::mark));
    routes.post("/api/pause", change(body -> session.pause()));
    routes.post("/api/resume", change(body -> session.resume()));
    routes.post("/api/stop", change(body -> session.stop()));
    routes.post("/api/training", change(this::train));
    routes.post("/api/training/cancel", change(body -> session.cancelTraining()));
    routes.post("/api/model", change(this::load));
    routes.post("/api/game", change(body -> session.play(Json.read(body, GameRequest.USUAL))));
    routes.post(
        "/api/shaping", change(body -> engine.shape(Json.read(body, engine.status().shaping()))));
    routes.post(
        "/api/adaptation", change(body -> engine.adapt(Json.read(body, new Adapt(true)).on())));
    routes.post("/api/adaptation/reset", change(body -> engine.resetAdaptation()));
    routes.post("/api/imagine", change(this::imagine));
  }

  ServerStatus status() {
    EngineStatus live = engine.status();
    return new ServerStatus(
        live,
        session.status(),
        engine.now(),
        engine.options().name(),
        source.markers(),
        !source.channels().labels().isEmpty(),
        player == null ? null : player.imageryOn(live.stream()).orElse(null));
  }

  static void answer(Context request, Object value) {
    request
        .contentType("application/json")
        .result(Json.text(value).getBytes(StandardCharsets.UTF_8));
  }

  private Handler change(Consumer<String> action) {
    return request -> {
      action.accept(new String(request.bodyAsBytes(), StandardCharsets.UTF_8));
      answer(request, status());
    };
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The status tells how connecting goes.
  private void connect(String body) {
    Connect wish =
        Json.read(
            body,
            new Connect(
                usual.stream(),
                usual.markers(),
                usual.channels().picks(),
                usual.channels().labels()));
    SourceRequest request =
        new SourceRequest(
            wish.stream(),
            "".equals(wish.markers()) ? null : wish.markers(),
            new ChannelRequest(wish.channels(), wish.labels()));
    session.reconnect(
        () -> {
          engine.connect(request);
          source = request;
        });
  }

  private void useChannels(String body) {
    Channels wish = Json.read(body, new Channels(List.of(), List.of()));
    ChannelRequest request = new ChannelRequest(wish.channels(), wish.labels());
    session.whileIdle(
        () -> {
          engine.useChannels(request);
          source = new SourceRequest(source.stream(), source.markers(), request);
        });
    monitor.forget();
  }

  private void mark(String body) {
    Mark mark = Json.read(body, new Mark("", engine.now()));
    if (mark.text().isBlank() || mark.text().length() > LONGEST_MARKER) {
      throw new BadInputException(
          "A marker needs a 'text' of 1 to " + LONGEST_MARKER + " characters.");
    }
    double age = engine.now() - mark.time();
    if (!(age > -1 && age < OLDEST_MARKER)) {
      throw new BadInputException(
          "A marker's 'time' must be in the last minute of the clock that /api/status gives.");
    }
    engine.mark(mark.text(), mark.time());
  }

  private void train(String body) {
    Train wish = Json.read(body, new Train(null, null));
    session.train(wish.method(), wish.feedback());
  }

  private void load(String body) {
    String name = Json.read(body, new Load("")).name();
    session.useModel(ModelFile.read(session.folder().model(name)), name);
  }

  private void imagine(String body) {
    Imagine wish = Json.read(body, new Imagine(Imagery.REST, 1));
    if (player == null) {
      throw new BadInputException("Only the demo has a simulated person.");
    }
    player.imagine(wish.imagery(), wish.seconds());
  }
}
