package org.rolandic.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.rolandic.core.BadInputException;

/** What some tests need from outside the checkout. Absent, it skips the test, or fails it in CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** The top of the checkout. */
  public static Path checkout() {
    return Path.of(System.getProperty("rolandic.checkout", "..")).toAbsolutePath().normalize();
  }

  /** A public recording, such as {@code fists/S002R04.edf}. */
  public static Path recording(String name) {
    Path file = checkout().resolveSibling("shared").resolve("data").resolve(name);
    require(Files.exists(file), "the public recording " + file + " is absent");
    return file;
  }

  /** The interpreter that has the Python peers. */
  public static Path python() {
    String named = System.getenv("ROLANDIC_PYTHON");
    Path python = named != null ? Path.of(named) : checkout().resolve(".venv/bin/python");
    require(Files.isExecutable(python), "the Python peers are absent; .ci/run installs them");
    return python;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow();
  }

  /** What {@code loader} gives, such as liblsl; its refusal counts as an absence. */
  public static <T> T loaded(Supplier<T> loader) {
    try {
      return loader.get();
    } catch (BadInputException e) {
      require(false, e.getMessage());
      throw e;
    }
  }

  /** Skips the test unless {@code present}; fails it where everything is meant to be installed. */
  public static void require(boolean present, String reason) {
    if (!present && System.getenv("ROLANDIC_REQUIRE_ALL") != null) {
      throw new AssertionError(reason);
    }
    assumeTrue(present, reason);
  }
}
