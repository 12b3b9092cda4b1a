package org.rolandic.server.keys;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.rolandic.core.BadInputException;
import org.rolandic.core.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The system's keyboard, worked by a {@link KeyboardMain} in a process of its own. Xlib ends a
 * process whose display goes away, which must not be the one that records; and a key that a killed
 * process has pressed would stay down.
 */
final class KeyboardProcess implements Keyboard {
  private static final Logger LOG = LoggerFactory.getLogger(KeyboardProcess.class);
  private static final long START_TIMEOUT_SECONDS = 60;
  private static final long STOP_TIMEOUT_SECONDS = 5;

  private final Process process;
  private final Writer orders;

  private KeyboardProcess(Process process) {
    this.process = process;
    orders = process.outputWriter(StandardCharsets.UTF_8);
  }

  /**
   * Starts it, and waits until it can press keys.
   *
   * @throws BadInputException with the reason, if the system does not allow that
   */
  static KeyboardProcess start(Desktop desktop) {
    ProcessBuilder builder = new ProcessBuilder(command()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(desktop.environment());
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new BadInputException(
          "Keys cannot be pressed: Java could not be started (" + e.getMessage() + ").", e);
    }
    CompletableFuture<String> answer = new CompletableFuture<>();
    Thread reader = new Thread(() -> readOutput(process, answer), "rolandic-keyboard-output");
    reader.setDaemon(true);
    reader.start();
    String first =
        answer
            .completeOnTimeout(
                KeyboardMain.REFUSED + "no answer", START_TIMEOUT_SECONDS, TimeUnit.SECONDS)
            .join();
    if (!first.equals(KeyboardMain.READY)) {
      process.destroyForcibly();
      throw new BadInputException(desktop.refusal(first.substring(KeyboardMain.REFUSED.length())));
    }
    return new KeyboardProcess(process);
  }

  @Override
  public void press(String key) {
    order(KeyboardMain.PRESS + key);
  }

  @Override
  public void release(String key) {
    order(KeyboardMain.RELEASE + key);
  }

  @Override
  public Optional<String> failure() {
    return process.isAlive()
        ? Optional.empty()
        : Optional.of(
            "Keys can no longer be pressed: their process has ended, as it does when the display closes. Start the server again.");
  }

  @Override
  public void close() {
    try {
      orders.close();
    } catch (IOException e) {
      LOG.debug("The keyboard process had already ended", e);
    }
    process
        .onExit()
        .completeOnTimeout(process, STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .join()
        .destroy();
  }

  private void order(String line) {
    try {
      orders.write(line + "\n");
      orders.flush();
    } catch (IOException e) {
      LOG.debug("The keyboard process has ended", e);
    }
  }

  /** Passes on the process's answer; Java and Xlib may print other lines before it. */
  private static void readOutput(Process process, CompletableFuture<String> answer) {
    String last = "it ended at once";
    try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = out.readLine(); line != null; line = out.readLine()) {
        LOG.debug("Keyboard: {}", line);
        last = line;
        if (line.equals(KeyboardMain.READY) || line.startsWith(KeyboardMain.REFUSED)) {
          answer.complete(line);
        }
      }
    } catch (IOException e) {
      LOG.debug("The keyboard process's output has closed", e);
    }
    answer.complete(KeyboardMain.REFUSED + Text.printable(last));
  }

  private static List<String> command() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-Xmx32m",
        // On macOS it would otherwise get a Dock icon and take the focus from the game.
        "-Dapple.awt.UIElement=true",
        "-cp",
        System.getProperty("java.class.path"),
        KeyboardMain.class.getName());
  }
}
