package org.rolandic.server.keys;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.awt.AWTError;
import java.awt.AWTException;
import java.awt.Robot;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.apiguardian.api.API;
import org.rolandic.core.Text;

/**
 * The process that presses keys. It prints {@link #READY}, or {@link #REFUSED} and the reason, and
 * then obeys lines such as {@code +LEFT} and {@code -LEFT}. When its input ends, as it does however
 * the server dies, it releases every key.
 */
@API(status = INTERNAL)
public final class KeyboardMain {
  static final String READY = "ready";
  static final String REFUSED = "refused: ";
  static final char PRESS = '+';
  static final char RELEASE = '-';

  private final Robot robot;
  private final Set<Integer> down = new HashSet<>();
  private boolean ended;

  private KeyboardMain(Robot robot) {
    this.robot = robot;
  }

  public static void main(String[] arguments) throws IOException {
    KeyboardMain keyboard;
    try {
      keyboard = new KeyboardMain(new Robot());
    } catch (AWTException | AWTError | LinkageError | RuntimeException e) {
      System.out.println(REFUSED + Text.printable(String.valueOf(e.getMessage())));
      return;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(keyboard::releaseAll));
    System.out.println(READY);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try {
      in.lines().forEach(keyboard::obey);
    } finally {
      keyboard.releaseAll();
    }
    System.exit(0);
  }

  private synchronized void obey(String line) {
    int code = KeyBindings.codeOf(line.substring(1));
    if (line.charAt(0) == PRESS && !ended) {
      robot.keyPress(code);
      down.add(code);
    } else if (down.remove(code)) {
      robot.keyRelease(code);
    }
  }

  private synchronized void releaseAll() {
    ended = true;
    down.forEach(robot::keyRelease);
    down.clear();
  }
}
