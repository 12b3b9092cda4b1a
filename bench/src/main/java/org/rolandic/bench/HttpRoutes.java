package org.rolandic.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** The HTTP interfaces of a running server and its browser. */
final class HttpRoutes {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  private static final ObjectMapper JSON = new ObjectMapper();

  private HttpRoutes() {}

  static URI addressOf(ChildProcess serve) {
    return URI.create(serve.await("console is at (http://\\S+)").group(1));
  }

  static void post(ChildProcess serve, String route, String json) {
    send(
        HttpRequest.newBuilder(addressOf(serve).resolve("/api/" + route))
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build());
  }

  static JsonNode status(ChildProcess serve) {
    try {
      return JSON.readTree(get(addressOf(serve).resolve("/api/status")));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("The status is no JSON", e);
    }
  }

  static String get(URI address) {
    return send(HttpRequest.newBuilder(address).build());
  }

  /** Sends one message on a WebSocket, and returns the first short one that comes back. */
  static String ask(URI address, String question) {
    CompletableFuture<String> answer = new CompletableFuture<>();
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            answer.complete(text.toString());
            return answer;
          }
        };
    WebSocket socket = CLIENT.newWebSocketBuilder().buildAsync(address, listener).join();
    try {
      socket.sendText(question, true).join();
      return answer.orTimeout(1, TimeUnit.MINUTES).join();
    } finally {
      socket.abort();
    }
  }

  private static String send(HttpRequest request) {
    HttpResponse<String> answer =
        CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    if (answer.statusCode() != 200) {
      throw new IllegalStateException(request.uri() + " was refused: " + answer.body());
    }
    return answer.body();
  }
}
