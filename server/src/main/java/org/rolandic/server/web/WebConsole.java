package org.rolandic.server.web;

import io.javalin.Javalin;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.rolandic.server.live.Engine;

/** The web server, from its start until it is closed. */
public final class WebConsole implements AutoCloseable {
  private final Javalin server;

  public WebConsole(Address address, Engine engine) {
    Gate gate = new Gate(address);
    server =
        Javalin.start(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.startupWatcherEnabled = false;
              config.jetty.addConnector(
                  (jetty, http) -> {
                    ServerConnector connector =
                        new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
                    try {
                      connector.open(address.channel());
                    } catch (IOException e) {
                      throw new UncheckedIOException(e);
                    }
                    return connector;
                  });
              config.routes.before(gate::admit);
              config.routes.get("/api/status", request -> request.json(engine.status()));
            });
  }

  @Override
  public void close() {
    server.stop();
  }
}
