package org.rolandic.protocol.recording.input;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Finds the other files of a recording, which are only ever looked for in its own folder. */
@API(status = INTERNAL)
public final class Siblings {
  private Siblings() {}

  /** The file of the same name with this extension, in lower or upper case. */
  public static Optional<Path> withExtension(Path file, String extension) {
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .flatMap(ending -> beside(file, stem(file) + ending))
        .findFirst();
  }

  /**
   * The file that a header names. People rename a recording's files and leave the names inside, so
   * the header's own name is tried next.
   */
  public static Optional<Path> namedBy(Path header, String value) {
    String name = value.substring(Math.max(value.lastIndexOf('/'), value.lastIndexOf('\\')) + 1);
    String renamed = stem(header) + name.substring(Math.max(0, name.lastIndexOf('.')));
    return Stream.of(name, renamed)
        .filter(candidate -> !name.isEmpty())
        .flatMap(candidate -> beside(header, candidate))
        .findFirst();
  }

  /** The file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** In lower case, with its dot; empty if there is none. */
  public static String extension(Path file) {
    return String.valueOf(file.getFileName())
        .substring(stem(file).length())
        .toLowerCase(Locale.ROOT);
  }

  private static Stream<Path> beside(Path file, String name) {
    try {
      return Stream.of(file.resolveSibling(name)).filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }
}
