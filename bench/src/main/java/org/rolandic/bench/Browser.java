package org.rolandic.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The console in the system's Chromium, without a display or a graphics card, playing brain-pong.
 */
final class Browser {
  private static final double STARTING = 8;

  private Browser() {}

  static boolean installed() {
    return Arrays.stream(Objects.requireNonNullElse(System.getenv("PATH"), "").split(":", -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "chromium")));
  }

  static Child playOn(Child serve, Path profile) {
    Routes.post(serve, "game", "{\"kind\": \"PONG\", \"trials\": 0}");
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
                Routes.addressOf(serve)));
    if ("root".equals(System.getProperty("user.name"))) {
      arguments.add("--no-sandbox");
    }
    Child browser = Child.program("chromium", arguments.toArray());
    browser.await("DevTools listening");
    Pace.sleep(STARTING);
    return browser;
  }
}
