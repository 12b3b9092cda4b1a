package org.rolandic.server.web;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apiguardian.api.API;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.disk.AtomicFile;
import org.rolandic.server.live.Engine;
import org.rolandic.server.live.SourceRequest;
import org.rolandic.server.session.Session;
import org.rolandic.server.session.SimulatedPlayer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The web server, from its start until it is closed. */
@API(status = INTERNAL)
public final class WebConsole implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebConsole.class);

  private final Javalin server;
  private final LiveSocket liveSocket;

  /**
   * Starts to answer.
   *
   * @param defaults what a request to connect falls back on: the command line's choices
   * @param player the demo's person; null where the signal is not ours
   */
  public WebConsole(
      Address address,
      Engine engine,
      Session session,
      SourceRequest defaults,
      @Nullable SimulatedPlayer player) {
    SignalMonitor monitor = new SignalMonitor(engine);
    ApiRoutes api = new ApiRoutes(engine, session, monitor, defaults, player);
    LiveSocket sockets = new LiveSocket(engine, session, monitor, api::status);
    liveSocket = sockets;
    server =
        Javalin.start(
            config -> {
              listen(config, address);
              guard(config.routes, new AccessFilter(address));
              api.addTo(config.routes);
              PageRoutes.addTo(config.routes, session.folder());
              config.routes.ws("/api/live", sockets::addTo);
            });
  }

  @Override
  public void close() {
    liveSocket.close();
    server.stop();
  }

  private static void listen(JavalinConfig config, Address address) {
    config.startup.showJavalinBanner = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    // Compressing would take more of the scoring machine's time than sending does.
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.modifyWebSocketServletFactory(factory -> factory.setMaxTextMessageSize(4096));
    config.jetty.addConnector((jetty, http) -> connector(jetty, http, address));
  }

  private static ServerConnector connector(Server jetty, HttpConfiguration http, Address address) {
    ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
    try {
      connector.open(address.channel());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return connector;
  }

  private static void guard(RoutesConfig routes, AccessFilter filter) {
    routes.before(PageRoutes::protect);
    routes.before(filter::admit);
    routes.wsBeforeUpgrade(filter::admit);
    routes.exception(BadInputException.class, (e, request) -> refuse(request, 400, e.getMessage()));
    routes.exception(
        HttpResponseException.class,
        (e, request) -> refuse(request, e.getStatus(), e.getMessage()));
    // A browser that goes away in mid-answer is nothing to tell the user about.
    routes.exception(IOException.class, (e, request) -> refuse(request, 500, AtomicFile.reason(e)));
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.error("{} {} failed: {}", request.method(), request.path(), e.toString(), e);
          refuse(request, 500, "The server failed at this; its terminal says why.");
        });
  }

  private static void refuse(Context request, int status, @Nullable String message) {
    ApiRoutes.answer(request.status(status), Map.of("error", String.valueOf(message)));
  }
}
