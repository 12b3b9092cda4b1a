package org.rolandic.server.session.training;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a command at low priority and off one core, as far as this system has the means. */
final class LowPriorityCommand {
  private static final Path NICE = Path.of("/usr/bin/nice");
  private static final Path TASKSET = Path.of("/usr/bin/taskset");
  private static final Pattern ALLOWED = Pattern.compile("Cpus_allowed_list:\\s*([\\d,-]+)");

  private LowPriorityCommand() {}

  /** The words to put before the command. */
  static List<String> prefix() {
    List<String> words = new ArrayList<>(offOneCore());
    if (Files.isExecutable(NICE)) {
      words.addAll(List.of(NICE.toString(), "-n", "10"));
    }
    return words;
  }

  /** All but the first of the cores in a list such as {@code 0-3,8}; empty if there is only one. */
  static String allButFirst(String cores) {
    return Arrays.stream(cores.split(",", -1))
        .map(range -> range.split("-", -1))
        .flatMap(
            ends ->
                IntStream.rangeClosed(
                        Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                    .boxed())
        .skip(1)
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  /** However low a thread's priority, Linux may let it keep its core for some milliseconds. */
  private static List<String> offOneCore() {
    try {
      Matcher allowed =
          ALLOWED.matcher(
              Files.readString(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1));
      String rest = allowed.find() ? allButFirst(allowed.group(1)) : "";
      List<String> words = List.of(TASKSET.toString(), "-c", rest);
      return !rest.isEmpty() && works(words) ? words : List.of();
    } catch (IOException e) {
      // This is not Linux, or it has no taskset.
      return List.of();
    }
  }

  /** A sandbox may forbid it, and then the command would not run at all. */
  private static boolean works(List<String> prefix) throws IOException {
    List<String> trial = Stream.concat(prefix.stream(), Stream.of("true")).toList();
    return new ProcessBuilder(trial).start().onExit().join().exitValue() == 0;
  }
}
