package org.rolandic.server.web;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import org.rolandic.core.command.CommandStatus;
import org.rolandic.core.signal.Limits;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.Worker;
import org.rolandic.server.session.Session;

/** The WebSocket: it keeps every open page up to date, and is told when cues were drawn. */
final class LiveSocket implements AutoCloseable {
  private static final Duration FRAME_PERIOD = Duration.ofMillis(30);
  private static final Duration SIGNAL_PERIOD = Duration.ofMillis(50);
  private static final int FRAMES_PER_STATUS = 6;
  private static final int MAX_TRACES = 64;

  /** The fields of all that a page may send. */
  private record Incoming(
      String type,
      double sent,
      long id,
      double time,
      SocketClient.CueView cues,
      int first,
      int count) {
    static final Incoming BLANK = new Incoming("", 0, 0, 0, SocketClient.CueView.NONE, 0, 0);
  }

  private record Frame(
      @JsonUnwrapped Session.Frame experiment,
      SocketClient.CueView cueView,
      @Nullable Control control,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable CommandStatus commands) {}

  private record Pong(double sent, double time) {}

  private record Refusal(String error) {}

  private final Engine engine;
  private final Session session;
  private final SignalMonitor monitor;
  private final Supplier<ServerStatus> status;
  private final Map<String, SocketClient> clients = new ConcurrentHashMap<>();
  private final Worker frames;
  private final Worker signal;
  private long sent;

  LiveSocket(Engine engine, Session session, SignalMonitor monitor, Supplier<ServerStatus> status) {
    this.engine = engine;
    this.session = session;
    this.monitor = monitor;
    this.status = status;
    frames = Worker.start("frames", FRAME_PERIOD, engine.betweenDecisions(this::sendFrame));
    // On its own thread, as decimating a large amplifier's signal must not hold up a cue.
    signal = Worker.start("traces", SIGNAL_PERIOD, engine.betweenDecisions(this::sendSignal));
  }

  void addTo(WsConfig socket) {
    socket.onConnect(this::add);
    socket.onMessage(
        message ->
            Optional.ofNullable(clients.get(message.sessionId()))
                .ifPresent(client -> receive(client, message.message())));
    socket.onClose(this::remove);
    socket.onError(this::remove);
  }

  @Override
  public void close() {
    frames.close();
    signal.close();
  }

  private void add(WsContext socket) {
    SocketClient client = new SocketClient(socket.session::sendText);
    clients.put(socket.sessionId(), client);
    client.send(MessageJson.message("status", status.get()));
  }

  private void remove(WsContext socket) {
    clients.remove(socket.sessionId());
    noteCueViews();
  }

  private void receive(SocketClient client, String text) {
    try {
      Incoming in = MessageJson.read(text, Incoming.BLANK);
      switch (in.type()) {
        case "ping" -> client.send(MessageJson.message("pong", new Pong(in.sent(), engine.now())));
        case "watch" -> {
          client.subscribe(
              new SocketClient.Subscription(
                  in.cues(),
                  Math.max(0, Math.min(in.first(), Limits.CHANNELS)),
                  Math.min(in.count(), MAX_TRACES)));
          noteCueViews();
        }
        case "drawn" -> {
          if (client.subscription().cues() == bestCueView()) {
            session.drawn(in.id(), in.time());
          }
        }
        default -> throw new BadInputException("A message's 'type' is ping, watch or drawn.");
      }
    } catch (BadInputException e) {
      client.send(MessageJson.message("error", new Refusal(String.valueOf(e.getMessage()))));
    }
  }

  private synchronized void noteCueViews() {
    session.watched(bestCueView() != SocketClient.CueView.NONE);
  }

  private SocketClient.CueView bestCueView() {
    return clients.values().stream()
        .map(client -> client.subscription().cues())
        .max(Comparator.naturalOrder())
        .orElse(SocketClient.CueView.NONE);
  }

  private void sendFrame() {
    if (clients.isEmpty()) {
      return;
    }
    Frame frame =
        new Frame(
            session.frame(),
            bestCueView(),
            engine.control().orElse(null),
            engine.commandStatus().orElse(null));
    sendToAll(MessageJson.message("frame", frame));
    if (sent++ % FRAMES_PER_STATUS == 0) {
      sendToAll(MessageJson.message("status", status.get()));
    }
  }

  private void sendToAll(String message) {
    clients.values().forEach(client -> client.send(message));
  }

  private void sendSignal() {
    List<SocketClient> watching =
        clients.values().stream().filter(client -> client.subscription().count() > 0).toList();
    if (!watching.isEmpty()) {
      SignalMonitor.Report report = monitor.report();
      watching.forEach(client -> client.sendSignal(monitor, report));
    }
  }
}
