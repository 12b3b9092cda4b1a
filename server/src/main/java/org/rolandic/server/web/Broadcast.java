package org.rolandic.server.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.websocket.WsConfig;
import io.javalin.websocket.WsContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.Worker;
import org.rolandic.server.session.Session;

/** The WebSocket: it keeps every open page up to date, and hears when cues were drawn. */
final class Broadcast implements AutoCloseable {
  private static final Duration FRAME = Duration.ofMillis(30);
  private static final Duration SIGNAL = Duration.ofMillis(50);
  private static final int FRAMES_A_STATUS = 6;
  private static final int MOST_TRACES = 64;

  /** The fields of all that a page may send. */
  private record Incoming(
      String type, double sent, long id, double time, Viewer.CueView cues, int first, int count) {
    static final Incoming BLANK = new Incoming("", 0, 0, 0, Viewer.CueView.NONE, 0, 0);
  }

  private record Frame(
      @JsonUnwrapped Session.Frame experiment, Viewer.CueView cueView, @Nullable Control control) {}

  private record Pong(double sent, double time) {}

  private record Refusal(String error) {}

  private final Engine engine;
  private final Session session;
  private final SignalMonitor monitor;
  private final Supplier<ServerStatus> status;
  private final Map<String, Viewer> viewers = new ConcurrentHashMap<>();
  private final Worker frames;
  private final Worker signal;
  private long sent;

  Broadcast(Engine engine, Session session, SignalMonitor monitor, Supplier<ServerStatus> status) {
    this.engine = engine;
    this.session = session;
    this.monitor = monitor;
    this.status = status;
    frames = Worker.start("frames", FRAME, engine.betweenDecisions(this::sendFrame));
    // Apart, as thinning a large amplifier's signal must not hold up a cue.
    signal = Worker.start("traces", SIGNAL, engine.betweenDecisions(this::sendSignal));
  }

  void addTo(WsConfig socket) {
    socket.onConnect(this::welcome);
    socket.onMessage(
        message ->
            Optional.ofNullable(viewers.get(message.sessionId()))
                .ifPresent(viewer -> hear(viewer, message.message())));
    socket.onClose(this::forget);
    socket.onError(this::forget);
  }

  @Override
  public void close() {
    frames.close();
    signal.close();
  }

  private void welcome(WsContext socket) {
    Viewer viewer = new Viewer(socket.session::sendText);
    viewers.put(socket.sessionId(), viewer);
    viewer.send(Json.message("status", status.get()));
  }

  private void forget(WsContext socket) {
    viewers.remove(socket.sessionId());
    noteCueViews();
  }

  private void hear(Viewer viewer, String text) {
    try {
      Incoming in = Json.read(text, Incoming.BLANK);
      switch (in.type()) {
        case "ping" -> viewer.send(Json.message("pong", new Pong(in.sent(), engine.now())));
        case "watch" -> {
          viewer.wish(
              new Viewer.Wish(
                  in.cues(),
                  Math.max(0, Math.min(in.first(), Limits.CHANNELS)),
                  Math.min(in.count(), MOST_TRACES)));
          noteCueViews();
        }
        case "drawn" -> {
          if (viewer.wish().cues() == bestCueView()) {
            session.drawn(in.id(), in.time());
          }
        }
        default -> throw new BadInputException("A message's 'type' is ping, watch or drawn.");
      }
    } catch (BadInputException e) {
      viewer.send(Json.message("error", new Refusal(String.valueOf(e.getMessage()))));
    }
  }

  private synchronized void noteCueViews() {
    session.watched(bestCueView() != Viewer.CueView.NONE);
  }

  private Viewer.CueView bestCueView() {
    return viewers.values().stream()
        .map(viewer -> viewer.wish().cues())
        .max(Comparator.naturalOrder())
        .orElse(Viewer.CueView.NONE);
  }

  private void sendFrame() {
    if (viewers.isEmpty()) {
      return;
    }
    Frame frame = new Frame(session.frame(), bestCueView(), engine.control().orElse(null));
    sendToAll(Json.message("frame", frame));
    if (sent++ % FRAMES_A_STATUS == 0) {
      sendToAll(Json.message("status", status.get()));
    }
  }

  private void sendToAll(String message) {
    viewers.values().forEach(viewer -> viewer.send(message));
  }

  private void sendSignal() {
    List<Viewer> watching =
        viewers.values().stream().filter(viewer -> viewer.wish().count() > 0).toList();
    if (!watching.isEmpty()) {
      SignalMonitor.Report report = monitor.report();
      watching.forEach(viewer -> viewer.sendSignal(monitor, report));
    }
  }
}
