package org.rolandic.server.keys;

import java.util.Map;
import java.util.Optional;
import org.rolandic.core.Text;

/**
 * What a system allows a program that presses keys.
 *
 * @param os as the property {@code os.name} gives it
 */
record Desktop(String os, Map<String, String> environment) {
  static Desktop current() {
    return new Desktop(System.getProperty("os.name"), System.getenv());
  }

  /** Why keys cannot be pressed and what to do, given Java's own {@code reason}. */
  String refusal(String reason) {
    String cause;
    if (os.startsWith("Windows") || os.startsWith("Mac")) {
      cause =
          "there is no desktop ("
              + reason
              + "). Start Rolandic in the session where the game runs.";
    } else if (variable("DISPLAY").isEmpty()) {
      cause =
          isWayland()
              ? "Wayland forbids it, and there is no XWayland display. Log in to an X11 session."
              : "there is no display, as DISPLAY is not set. Start Rolandic on the desktop where the game runs.";
    } else {
      cause =
          "the display '"
              + Text.printable(variable("DISPLAY"))
              + "' cannot be used ("
              + reason.strip()
              + "). It needs an X server with XTEST, the libraries libXtst and libXi, and a Java that is not headless.";
    }
    return "Keys cannot be pressed: " + cause;
  }

  /** The ways in which this system drops presses with no error. */
  Optional<String> caution() {
    if (os.startsWith("Mac")) {
      return Optional.of(
          "macOS drops the key presses unless the terminal is allowed under System Settings, Privacy & Security, Accessibility.");
    }
    if (os.startsWith("Windows")) {
      return Optional.of(
          "Windows drops key presses for a program that runs as administrator, unless Rolandic does too.");
    }
    return isWayland()
        ? Optional.of(
            "Wayland passes the key presses only to programs that run under XWayland; for others, log in to an X11 session.")
        : Optional.empty();
  }

  private boolean isWayland() {
    return !variable("WAYLAND_DISPLAY").isEmpty() || variable("XDG_SESSION_TYPE").equals("wayland");
  }

  private String variable(String name) {
    return environment.getOrDefault(name, "");
  }
}
