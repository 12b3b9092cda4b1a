package org.rolandic.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;

/**
 * Keeps the console's WebSocket open and asks for all that a page can: status, games and traces. It
 * draws nothing, so it costs the server what a page does without taking a core for a browser. It
 * has a process of its own, so that its garbage and its JIT do not stop the one that holds the
 * stopwatch.
 */
final class ConsoleClient implements AutoCloseable {
  private final Child process;

  ConsoleClient(Child serve) {
    process =
        Child.java(ConsoleClient.class, serve.await("console is at http://([^/\\s]+)").group(1));
    process.await("Watching");
  }

  /** Takes the server's host and port. */
  public static void main(String[] address) {
    URI live = URI.create("ws://" + address[0] + "/api/live");
    WebSocket socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(live, new WebSocket.Listener() {})
            .join();
    socket.sendText("{\"type\":\"watch\",\"cues\":\"PAGE\",\"first\":0,\"count\":16}", true).join();
    System.out.println("Watching");
    while (!socket.isInputClosed()) {
      Pace.sleep(0.5);
    }
    System.out.println("Dropped");
  }

  @Override
  public void close() {
    process.close();
    if (process.printed().contains("Dropped")) {
      throw new IllegalStateException("The server closed the console's connection");
    }
  }
}
