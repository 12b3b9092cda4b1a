package org.rolandic.server.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rolandic.testing.Prerequisites;

/** A real X server of this test's own, with no screen and no network port. */
final class XServer implements AutoCloseable {
  private final Process server;
  private final String display;
  private final List<Process> clients = new ArrayList<>();

  XServer() throws IOException {
    server =
        new ProcessBuilder(
                Prerequisites.program("Xvfb").toString(),
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                "640x480x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    display =
        ":"
            + Objects.requireNonNull(
                server.inputReader(StandardCharsets.UTF_8).readLine(), "Xvfb did not start");
  }

  String display() {
    return display;
  }

  Desktop desktop() {
    return new Desktop("Linux", Map.of("DISPLAY", display));
  }

  /** Starts a program on this display, and ends it with the server. */
  Process start(ProcessBuilder program) throws IOException {
    program.environment().put("DISPLAY", display);
    Process client = program.redirectErrorStream(true).start();
    clients.add(client);
    return client;
  }

  /**
   * Opens xev over the whole screen. The list grows by {@code +Left}, {@code -Left} and the like.
   */
  List<String> watchKeys() throws IOException {
    Process xev =
        start(
            new ProcessBuilder(
                Prerequisites.program("xev").toString(), "-geometry", "640x480+0+0"));
    BufferedReader out = xev.inputReader(StandardCharsets.UTF_8);
    assertThat(out.lines().anyMatch(line -> line.startsWith("Expose")))
        .as("xev shows its window")
        .isTrue();
    List<String> events = new CopyOnWriteArrayList<>();
    Thread reader = new Thread(() -> collect(out, events));
    reader.setDaemon(true);
    reader.start();
    return events;
  }

  @Override
  public void close() {
    clients.forEach(client -> client.toHandle().destroyForcibly());
    server.destroy();
    server.onExit().join();
  }

  private static void collect(BufferedReader xev, List<String> events) {
    Pattern keysym = Pattern.compile("keysym 0x\\w+, (\\w+)");
    String[] sign = {""};
    xev.lines()
        .forEach(
            line -> {
              Matcher key = keysym.matcher(line);
              if (line.startsWith("Key")) {
                sign[0] = line.startsWith("KeyPress") ? "+" : "-";
              } else if (key.find()) {
                events.add(sign[0] + key.group(1));
              }
            });
  }
}
