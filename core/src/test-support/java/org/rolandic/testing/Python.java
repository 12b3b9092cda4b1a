package org.rolandic.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the scripts in a module's {@code src/test/python}, which ask the Python peers. */
public final class Python {
  private Python() {}

  /** The script's command, not yet started. An absolute {@code script} is taken as it is. */
  public static ProcessBuilder command(String script, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Prerequisites.python().toString());
    command.add(Path.of("src/test/python").resolve(script).toAbsolutePath().toString());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("PYTHONUNBUFFERED", "1");
    builder.environment().put("PYTHONUTF8", "1");
    return builder;
  }

  /** Runs the script to its end, which must be a success, and returns what it printed. */
  public static String run(String script, String input, Object... arguments) {
    ProcessBuilder builder = command(script, arguments);
    try {
      Path in = Files.writeString(Files.createTempFile("peer", ".in"), input);
      Path errors = Files.createTempFile("peer", ".err");
      try {
        Process process = builder.redirectInput(in.toFile()).redirectError(errors.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = process.onExit().join().exitValue();
        assertThat(status).as("%s: %s", script, Files.readString(errors)).isZero();
        return out;
      } finally {
        Files.delete(in);
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the script rows of numbers on standard input, and reads rows of numbers back. */
  public static double[][] rows(String script, double[][] input, Object... arguments) {
    String text =
        Arrays.stream(input)
            .map(row -> Arrays.stream(row).mapToObj(Double::toString))
            .map(row -> row.collect(Collectors.joining(" ", "", "\n")))
            .collect(Collectors.joining());
    return run(script, text, arguments)
        .lines()
        .map(line -> Arrays.stream(line.trim().split("\\s+", -1)))
        .map(row -> row.mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }
}
