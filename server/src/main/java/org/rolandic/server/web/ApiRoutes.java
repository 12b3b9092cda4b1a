package org.rolandic.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rolandic.calibration.Calibration;
import org.rolandic.core.BadInputException;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.keys.KeyOutput;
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
      @Nullable String markerChannel,
      List<String> channels,
      List<String> labels) {}

  private record Channels(List<String> channels, List<String> labels) {}

  private record GoTo(Step step) {}

  private record More(int trials) {}

  private record Mark(String text, double time) {}

  private record Train(@Nullable String method, @Nullable Boolean feedback) {}

  private record Load(
      String name, boolean generic, List<String> classes, @Nullable Boolean learn) {}

  private record Play(GameRequest.Kind kind, int trials, double pause, @Nullable Boolean learn) {}

  private record Commands(boolean on, double falsePerMinute) {}

  private record Rest(double seconds) {}

  private record Keys(boolean paused) {}

  private record Switch(boolean on) {}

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
    routes.post("/api/game", change(this::play));
    routes.post(
        "/api/learning",
        change(body -> session.learn(MessageJson.read(body, new Switch(true)).on())));
    routes.post("/api/learning/revert", change(body -> session.revertRun()));
    routes.post("/api/commands", change(this::setCommands));
    routes.post("/api/commands/rest", change(this::measureRest));
    routes.post("/api/keys", change(this::pauseKeys));
    routes.post(
        "/api/shaping",
        change(body -> engine.shape(MessageJson.read(body, engine.status().shaping()))));
    routes.post(
        "/api/adaptation",
        change(body -> engine.adapt(MessageJson.read(body, new Switch(true)).on())));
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
        !source.channels().labels().isEmpty() || !engine.channelPicks().labels().isEmpty(),
        player == null ? null : player.imageryOn(live.stream()).orElse(null),
        engine.commandStatus().orElse(null),
        engine.keys().map(KeyOutput::status).orElse(null));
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
                defaults.markerChannel(),
                defaults.channels().picks(),
                defaults.channels().labels()));
    SourceRequest request =
        new SourceRequest(
            given.stream(),
            "".equals(given.markers()) ? null : given.markers(),
            new ChannelRequest(given.channels(), given.labels()),
            "".equals(given.markerChannel()) ? null : given.markerChannel());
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
          source = source.withChannels(request);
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
    Load given = MessageJson.read(body, new Load("", false, List.of(), null));
    if (given.generic() && given.name().isEmpty()) {
      session.useGenericModel(given.classes());
    } else if (given.generic() || !given.classes().isEmpty()) {
      throw new BadInputException("Give a model's 'name', or else 'generic' with any 'classes'.");
    } else {
      session.useModel(ModelFile.read(session.folder().model(given.name())), given.name());
    }
    Optional.ofNullable(given.learn()).ifPresent(session::learn);
  }

  private void play(String body) {
    GameRequest usual = GameRequest.USUAL;
    Play given =
        MessageJson.read(body, new Play(usual.kind(), usual.trials(), usual.pause(), null));
    session.play(new GameRequest(given.kind(), given.trials(), given.pause()), given.learn());
  }

  private void setCommands(String body) {
    double present = engine.commandOptions().orElse(CommandOptions.DEFAULT).falsePerMinute();
    Commands given = MessageJson.read(body, new Commands(true, present));
    engine.commands(given.on() ? new CommandOptions(given.falsePerMinute(), 0) : null);
  }

  private void measureRest(String body) {
    double seconds = MessageJson.read(body, new Rest(CommandOptions.REST_BLOCK_SECONDS)).seconds();

    session.whileIdle(() -> engine.measureRest(seconds));
  }

  private void pauseKeys(String body) {
    boolean paused = MessageJson.read(body, new Keys(true)).paused();
    engine
        .keys()
        .orElseThrow(
            () ->
                new BadInputException("Keys are off; only 'rolandic serve --keys' turns them on."))
        .pause(paused);
  }

  private void imagine(String body) {
    Imagine given = MessageJson.read(body, new Imagine(Imagery.REST, 1));
    if (player == null) {
      throw new BadInputException("Only the demo has a simulated person.");
    }
    player.imagine(given.imagery(), given.seconds());
  }
}
