package org.rolandic.server.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.rolandic.testing.Await;

/** A script on the WebSocket. */
final class ScriptSocket implements WebSocket.Listener, AutoCloseable {
  private final Map<String, JsonNode> latest = new ConcurrentHashMap<>();
  private final StringBuilder parts = new StringBuilder();
  private final WebSocket socket;

  ScriptSocket(ConsoleFixture lab) {
    URI live = URI.create("ws://" + lab.url.getAuthority() + "/api/live");
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(live, this)
            .join();
  }

  /** Sends a message, in which ' stands for ". */
  void send(String message) {
    socket.sendText(message.replace('\'', '"'), true).join();
  }

  JsonNode await(String type, Predicate<JsonNode> wanted) {
    AtomicReference<JsonNode> found = new AtomicReference<>();
    Await.until(
        "a fitting " + type + " comes",
        () -> found.updateAndGet(old -> latest.get(type)) != null && wanted.test(found.get()));
    return found.get();
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    parts.append(text);
    if (last) {
      JsonNode message = ConsoleFixture.parse(parts.toString());
      latest.put(message.get("type").asText(), message);
      parts.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
