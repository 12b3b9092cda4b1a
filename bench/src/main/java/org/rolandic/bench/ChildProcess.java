package org.rolandic.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process under measurement. Closing it ends it. */
final class ChildProcess implements Closeable {
  static final Path CHECKOUT = Path.of(System.getProperty("rolandic.checkout", "."));
  private static final double TIMEOUT_SECONDS = 600;

  private final long started = System.nanoTime();
  private final Process process;
  private final Queue<String> lines = new ConcurrentLinkedQueue<>();
  private final Thread reader;

  private ChildProcess(Stream<?> head, Object... arguments) {
    try {
      List<String> command =
          Stream.concat(head, Arrays.stream(arguments)).map(String::valueOf).toList();
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reader =
        new Thread(() -> process.inputReader(StandardCharsets.UTF_8).lines().forEach(lines::add));
    reader.setDaemon(true);
    reader.start();
  }

  /** Through the launcher, as a user runs it. */
  static ChildProcess rolandic(Object... arguments) {
    return new ChildProcess(Stream.of(CHECKOUT.resolve("rolandic")), arguments);
  }

  static ChildProcess python(String script, Object... arguments) {
    String python = Objects.requireNonNullElse(System.getenv("ROLANDIC_PYTHON"), "python3");
    return new ChildProcess(
        Stream.of(python, CHECKOUT.resolve("bench/src/main/python").resolve(script)), arguments);
  }

  /** With the launcher's own options. */
  static ChildProcess java(Class<?> main, Object... arguments) {
    String options = "@" + CHECKOUT.resolve("server/target/lib/jvm.options");
    return new ChildProcess(
        Stream.of(
            jdk("java"), options, "-cp", System.getProperty("java.class.path"), main.getName()),
        arguments);
  }

  static ChildProcess program(String name, Object... arguments) {
    return new ChildProcess(Stream.of(name), arguments);
  }

  /** Waits for a line that matches somewhere, and returns the match. */
  Matcher await(String pattern) {
    Pattern wanted = Pattern.compile(pattern);
    while (true) {
      boolean over = !reader.isAlive() || seconds() > TIMEOUT_SECONDS;
      Optional<Matcher> found =
          lines.stream().map(wanted::matcher).filter(Matcher::find).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
      if (over) {
        throw new IllegalStateException("No '" + pattern + "' in: " + printed());
      }
      Waits.sleep(0.002);
    }
  }

  /** How a run went. */
  record Cost(double seconds, double megabytes) {}

  /** Waits for its end, which must be a success. */
  Cost finish() {
    double peak = 0;
    while (process.isAlive()) {
      peak = Math.max(peak, peakMegabytes());
      Waits.sleep(0.01);
    }
    Cost cost = new Cost(seconds(), peak);
    while (reader.isAlive()) {
      Waits.sleep(0.001);
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException("Exit status " + process.exitValue() + ": " + printed());
    }
    return cost;
  }

  /** Asks it to end as Ctrl-C would, and waits for that. */
  void stop() {
    process.toHandle().destroy();
    finish();
  }

  String printed() {
    return String.join("\n", lines);
  }

  /** Since it was started. */
  double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }

  double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  double peakMegabytes() {
    return status("VmHWM") * 1024 / 1e6;
  }

  double residentMegabytes() {
    return status("VmRSS") * 1024 / 1e6;
  }

  int threads() {
    return (int) status("Threads");
  }

  /** Whether it has a file with {@code name} in its path mapped, as it does each native library. */
  boolean maps(String name) {
    return proc("maps").contains(name);
  }

  /** A Java process's heap in use, after a full collection. */
  double heapMegabytes() {
    try (ChildProcess histogram = program(jdk("jcmd"), process.pid(), "GC.class_histogram")) {
      return Double.parseDouble(histogram.await("^Total\\s+\\d+\\s+(\\d+)").group(1)) / 1e6;
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  private static String jdk(String tool) {
    return Path.of(System.getProperty("java.home"), "bin", tool).toString();
  }

  private double status(String field) {
    Matcher value = Pattern.compile(field + ":\\s+(\\d+)").matcher(proc("status"));
    return value.find() ? Double.parseDouble(value.group(1)) : 0;
  }

  private String proc(String file) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), file));
    } catch (IOException e) {
      // It has just ended.
      return "";
    }
  }
}
