package org.rolandic.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** A running server's HTTP interface. */
final class Routes {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private Routes() {}

  static URI addressOf(Child serve) {
    return URI.create(serve.await("console is at (http://\\S+)").group(1));
  }

  static void post(Child serve, String route, String json) {
    HttpRequest request =
        HttpRequest.newBuilder(addressOf(serve).resolve("/api/" + route))
            .POST(HttpRequest.BodyPublishers.ofString(json))
            .build();
    HttpResponse<String> answer =
        CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    if (answer.statusCode() != 200) {
      throw new IllegalStateException(route + " was refused: " + answer.body());
    }
  }
}
