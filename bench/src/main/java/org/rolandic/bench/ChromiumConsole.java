package org.rolandic.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The console in the system's Chromium, without a display or a graphics card, playing brain-pong.
 */
final class ChromiumConsole implements Closeable {
  private static final double START_SECONDS = 8;

  /** The page shows a latency only once it has heard from the server. */
  private static final String QUESTION =
      """
      {"id": 1, "method": "Runtime.evaluate", "params": {"expression":
       "/Brain-pong/.test(document.body.innerText) && / ms$/.test(latency.textContent)"}}
      """;

  private final ChildProcess chromium;
  private final URI tools;

  private ChromiumConsole(ChildProcess chromium) {
    this.chromium = chromium;
    tools = URI.create("http://" + chromium.await("DevTools listening on ws://([^/]+)").group(1));
  }

  static boolean installed() {
    return Arrays.stream(Objects.requireNonNullElse(System.getenv("PATH"), "").split(":", -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "chromium")));
  }

  static ChromiumConsole playOn(ChildProcess serve, Path profile) {
    HttpRoutes.post(serve, "game", "{\"kind\": \"PONG\", \"trials\": 0}");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                // Without this it would leave once the page had loaded.
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                HttpRoutes.addressOf(serve)));
    if ("root".equals(System.getProperty("user.name"))) {
      arguments.add("--no-sandbox");
    }
    ChromiumConsole browser =
        new ChromiumConsole(ChildProcess.program("chromium", arguments.toArray()));
    Waits.sleep(START_SECONDS);
    return browser;
  }

  /** Fails unless the page is showing the game: an idle browser would flatter the result. */
  @Override
  public void close() throws IOException {
    try (chromium) {
      JsonNode answer = askThePage();
      if (!answer.at("/result/result/value").asBoolean()) {
        throw new IllegalStateException("The browser is not showing brain-pong: " + answer);
      }
    }
  }

  private JsonNode askThePage() throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode page =
        json.readTree(HttpRoutes.get(tools.resolve("/json/list")))
            .valueStream()
            .filter(target -> target.path("type").asText().equals("page"))
            .findFirst()
            .orElseThrow();
    return json.readTree(
        HttpRoutes.ask(URI.create(page.path("webSocketDebuggerUrl").asText()), QUESTION));
  }
}
