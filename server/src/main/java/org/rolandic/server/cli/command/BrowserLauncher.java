package org.rolandic.server.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a page in the user's browser, where there is a desktop to open it on. */
final class BrowserLauncher {
  private static final Logger LOG = LoggerFactory.getLogger(BrowserLauncher.class);

  private BrowserLauncher() {}

  static void open(String url) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    boolean desktop = System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null;
    List<String> command =
        system.startsWith("windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
            : system.startsWith("mac")
                ? List.of("open", url)
                : desktop ? List.of("xdg-open", url) : List.of();
    if (command.isEmpty() || !start(command)) {
      LOG.info("No browser could be started; open that address in one.");
    }
  }

  private static boolean start(List<String> command) {
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
