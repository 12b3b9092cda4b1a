package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rolandic.protocol.lsl.LslSettings;
import org.rolandic.protocol.lsl.LslTransport;
import org.rolandic.testing.Await;
import org.rolandic.testing.Prerequisites;

/**
 * Runs the command line for tests: in this process where that will do, or as a process of its own.
 */
public final class Rolandic implements AutoCloseable {
  /** How a command ended. */
  public record Result(int status, String out, String err) {
    /** Standard output as JSON, of a command that must have succeeded. */
    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(succeeded().out());
      } catch (IOException e) {
        throw new AssertionError("Not JSON: " + out, e);
      }
    }

    public Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** Asserts exit status 2 and a last line, with no stack trace, that holds all the parts. */
    public void assertRefused(String... parts) {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(err).doesNotContain("\tat ", "Exception");
      assertThat(err.lines().filter(line -> line.startsWith("rolandic: ")))
          .singleElement()
          .asString()
          .contains(parts);
    }
  }

  private final Process process;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Void> drained;

  private Rolandic(Process process) {
    this.process = process;
    drained =
        CompletableFuture.allOf(
            drain(process.getInputStream(), out), drain(process.getErrorStream(), err));
  }

  /** Runs a command in this process. Its log lines are not caught; its last message is. */
  public static Result run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Result(status, out.toString(), err.toString());
  }

  /**
   * Starts a command as a process. Words such as {@code -Duser.language=tr} go to Java, and those
   * such as {@code LSLAPICFG=file} to the environment.
   */
  public static Rolandic start(Object... arguments) {
    try {
      return new Rolandic(builder(arguments).start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #start}, for a test that handles the process's outputs itself. */
  static ProcessBuilder builder(Object... arguments) {
    Map<Boolean, List<String>> forJava =
        Arrays.stream(arguments)
            .map(String::valueOf)
            .collect(Collectors.partitioningBy(word -> word.matches("-[DX].+")));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    command.addAll(forJava.get(true));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(forJava.get(false));
    ProcessBuilder builder = new ProcessBuilder(command);
    for (String setting : command.stream().filter(word -> word.matches("[A-Z_]+=.*")).toList()) {
      String[] parts = setting.split("=", 2);
      builder.environment().put(parts[0], parts[1]);
      command.remove(setting);
    }
    return builder;
  }

  /** Runs a command as a process, to its end. */
  public static Result exec(Object... arguments) {
    try (Rolandic running = start(arguments)) {
      return running.finish();
    }
  }

  /** A stream name that no other test on this machine uses. */
  public static String uniqueName() {
    return "test-" + UUID.randomUUID().toString().substring(0, 8);
  }

  /** The real liblsl, kept on this machine; skips the test where there is none. */
  public static LslTransport lsl() {
    return Prerequisites.loaded(() -> LslTransport.load(new LslSettings(null, List.of(), true)));
  }

  /** Waits until either output matches the pattern somewhere, and returns the match. */
  public String await(String pattern) {
    Pattern wanted = Pattern.compile(pattern);
    Await.until(
        "the command prints " + pattern,
        () -> drained.isDone() || wanted.matcher(printed()).find());
    Matcher match = wanted.matcher(printed());
    assertThat(match.find()).as("%s in: %s", pattern, printed()).isTrue();
    return match.group();
  }

  /** Both outputs so far. */
  public String printed() {
    return out + "\n" + err;
  }

  /** Asks it to end, which Java treats as it does Ctrl-C, and waits. */
  public Result stop() {
    process.toHandle().destroy();
    return finish();
  }

  /** Waits for its end. */
  public Result finish() {
    int status = process.onExit().join().exitValue();
    drained.join();
    return new Result(status, out.toString(), err.toString());
  }

  /** Ends it as {@code kill -9} does. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  private static CompletableFuture<Void> drain(InputStream stream, StringWriter into) {
    return CompletableFuture.runAsync(
        () ->
            new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))
                .lines()
                .forEach(line -> into.append(line + "\n")),
        task -> new Thread(task).start());
  }
}
