package org.rolandic.core.command;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import org.apiguardian.api.API;

/** The marker that announces a command, such as {@code command_left}. */
@API(status = INTERNAL)
public final class CommandMarker {
  private static final String PREFIX = "command_";

  private CommandMarker() {}

  public static String of(String className) {
    return PREFIX + className;
  }

  /** The class that a marker commands; empty for any other marker. */
  public static Optional<String> className(String marker) {
    return marker.startsWith(PREFIX)
        ? Optional.of(marker.substring(PREFIX.length()))
        : Optional.empty();
  }
}
