package org.rolandic.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;

/**
 * Keeps the console's WebSocket open and asks for all that a page can: status, games and traces. It
 * draws nothing, so it costs the server what a page does without taking a core for a browser.
 */
final class ConsoleClient implements AutoCloseable {
  private final WebSocket socket;

  ConsoleClient(Child serve) {
    URI live =
        URI.create("ws://" + serve.await("console is at http://([^/\\s]+)").group(1) + "/api/live");
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(live, new WebSocket.Listener() {})
            .join();
    socket.sendText("{\"type\":\"watch\",\"cues\":\"PAGE\",\"first\":0,\"count\":16}", true).join();
  }

  @Override
  public void close() {
    boolean dropped = socket.isInputClosed();
    socket.abort();
    if (dropped) {
      throw new IllegalStateException("The server closed the console's connection");
    }
  }
}
