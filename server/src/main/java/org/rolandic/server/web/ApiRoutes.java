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
final class ApiRoutes {
  private static final int MAX_MARKER_CHARACTERS = 256;

  private static final double MAX_MARKER_AGE_SECONDS = 60;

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
  private final SourceRequest defaults;
  private final @Nullable SimulatedPlayer player;
  private volatile SourceRequest source;

  ApiRoutes(
      Engine engine,
      Session session,
      SignalMonitor monitor,
      SourceRequest defaults,
      @Nullable SimulatedPlayer player) {
    this.engine = engine;
    this.session = session;
    this.monitor = monitor;
    this.defaults = defaults;
    this.player = player;
    source = defaults;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/status", request -> answer(request, status()));
    routes.get("/api/streams", request -> answer(request, engine.streamsInSight()));
    routes.get("/api/signal", request -> answer(request, monitor.report()));
    routes.get("/api/markers", request -> answer(request, session.markersSeen()));
    routes.get("/api/methods", request -> answer(request, Calibration.methods()));
    routes.get("/api/models", request -> answer(request, session.folder().models()));
    routes.post("/api/connect", change(this::connect));
    routes.post("/api/disconnect", change(body -> session.reconnect(engine::disconnect)));
    routes.post("/api/channels", change(this::useChannels));
    routes.post(
        "/api/step",
        change(
            body ->
                session.goTo(MessageJson.read(body, new GoTo(session.status().step())).step())));
    routes.post(
        "/api/calibration",
        change(body -> session.calibrate(MessageJson.read(body, session.status().plan()))));
    routes.post(
        "/api/calibration/more",
        change(body -> session.addTrials(MessageJson.read(body, new More(10)).trials())));
    routes.post("/api/marker", change(this::mark));
    routes.post("/api/pause", change(body -> session.pause()));
    routes.post("/api/resume", change(body -> session.resume()));
    routes.post("/api/stop", change(body -> session.stop()));
    routes.post("/api/training", change(this::train));
    routes.post("/api/training/cancel", change(body -> session.cancelTraining()));
    routes.post("/api/model", change(this::load));
    routes.post(
        "/api/game", change(body -> session.play(MessageJson.read(body, GameRequest.USUAL))));
    routes.post(
        "/api/shaping",
        change(body -> engine.shape(MessageJson.read(body, engine.status().shaping()))));
    routes.post(
        "/api/adaptation",
        change(body -> engine.adapt(MessageJson.read(body, new Adapt(true)).on())));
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
        .result(MessageJson.text(value).getBytes(StandardCharsets.UTF_8));
  }

  private Handler change(Consumer<String> action) {
    return request -> {
      action.accept(new String(request.bodyAsBytes(), StandardCharsets.UTF_8));
      answer(request, status());
    };
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The status tells how connecting goes.
  private void connect(String body) {
    Connect given =
        MessageJson.read(
            body,
            new Connect(
                defaults.stream(),
                defaults.markers(),
                defaults.channels().picks(),
                defaults.channels().labels()));
    SourceRequest request =
        new SourceRequest(
            given.stream(),
            "".equals(given.markers()) ? null : given.markers(),
            new ChannelRequest(given.channels(), given.labels()));
    session.reconnect(
        () -> {
          engine.connect(request);
          source = request;
        });
  }

  private void useChannels(String body) {
    Channels given = MessageJson.read(body, new Channels(List.of(), List.of()));
    ChannelRequest request = new ChannelRequest(given.channels(), given.labels());
    session.whileIdle(
        () -> {
          engine.useChannels(request);
          source = new SourceRequest(source.stream(), source.markers(), request);
        });
    monitor.invalidateReport();
  }

  private void mark(String body) {
    Mark mark = MessageJson.read(body, new Mark("", engine.now()));
    if (mark.text().isBlank() || mark.text().length() > MAX_MARKER_CHARACTERS) {
      throw new BadInputException(
          "A marker needs a 'text' of 1 to " + MAX_MARKER_CHARACTERS + " characters.");
    }
    double age = engine.now() - mark.time();
    if (!(age > -1 && age < MAX_MARKER_AGE_SECONDS)) {
      throw new BadInputException(
          "A marker's 'time' must be in the last minute of the clock that /api/status gives.");
    }
    engine.mark(mark.text(), mark.time());
  }

  private void train(String body) {
    Train given = MessageJson.read(body, new Train(null, null));
    session.train(given.method(), given.feedback());
  }

  private void load(String body) {
    String name = MessageJson.read(body, new Load("")).name();
    session.useModel(ModelFile.read(session.folder().model(name)), name);
  }

  private void imagine(String body) {
    Imagine given = MessageJson.read(body, new Imagine(Imagery.REST, 1));
    if (player == null) {
      throw new BadInputException("Only the demo has a simulated person.");
    }
    player.imagine(given.imagery(), given.seconds());
  }
}
