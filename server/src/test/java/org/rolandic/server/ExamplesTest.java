package org.rolandic.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.Text;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.Python;

/** Runs the programs in {@code examples} as their comments say. */
class ExamplesTest {
  private static final Path EXAMPLES = Prerequisites.checkout().resolve("examples");
  private static final Path RELEASED = Prerequisites.checkout().resolve("test-data/v1");
  private static final Path MODEL = RELEASED.resolve("csp.json");

  @Test
  void shouldEmbedTheDecoderAndDecideAsScoreDoes() throws IOException {
    Path recording = RELEASED.resolve("recording.xdf");
    Process example = startJava("EmbedDecoder.java", MODEL, recording);
    List<String> expected =
        Rolandic.run("score", recording, "--model", MODEL)
            .succeeded()
            .out()
            .lines()
            .filter(row -> row.endsWith(",1"))
            .map(row -> row.split(",", -1))
            .map(
                row ->
                    String.format(
                        Locale.ROOT, "sample %s: x = %+.3f", row[0], Double.parseDouble(row[2])))
            .toList();
    assertThat(example.inputReader(StandardCharsets.UTF_8).lines())
        .isNotEmpty()
        .containsExactlyElementsOf(expected);
  }

  @Test
  void shouldTrainFromJavaAsTrainDoes(@TempDir Path folder) throws IOException {
    Path calibration = RELEASED.resolve("calibration.edf");
    Path later = RELEASED.resolve("recording.xdf");
    Path fromJava = folder.resolve("java.json");
    Path fromCommand = folder.resolve("command.json");

    Process example = startJava("TrainModel.java", calibration, later, fromJava);
    Rolandic.run("train", calibration, "--out", fromCommand).succeeded();
    double accuracy =
        Rolandic.run("evaluate", later, "--model", fromCommand, "--json")
            .json()
            .get("accuracy")
            .doubleValue();

    assertThat(example.inputReader(StandardCharsets.UTF_8).lines())
        .contains("On the later run: " + Text.percent(accuracy));
    assertThat(fromJava).hasSameTextualContentAs(fromCommand);
  }

  @Test
  void shouldPlayTheGameAndPrintTheDatagrams(@TempDir Path folder) throws IOException {
    Rolandic.lsl();
    String name = Rolandic.uniqueName();
    Process listener = Python.command(EXAMPLES.resolve("udp_listener.py").toString(), 0).start();
    try (BufferedReader heard = listener.inputReader(StandardCharsets.UTF_8);
        Rolandic person =
            Rolandic.start(
                "simulate",
                "--name",
                name + "-eeg",
                "--markers",
                name + "-game",
                "--channels",
                8,
                "--sample-rate",
                125,
                "--difficulty",
                0,
                "--day",
                9);
        Rolandic serve =
            Rolandic.start(
                "serve",
                "--model",
                MODEL,
                "--stream",
                name + "-eeg",
                "--name",
                name,
                "--port",
                0,
                "--dir",
                folder,
                "--udp",
                "json://127.0.0.1:" + heard.readLine().replaceAll("\\D", ""))) {
      serve.await("Scoring");

      assertThat(Python.run(EXAMPLES.resolve("lsl_game.py").toString(), "", name, 3))
          .containsPattern("[23] of 3 targets hit");
      assertThat(heard.lines().limit(100))
          .anyMatch(line -> line.endsWith("no usable signal"))
          .anyMatch(line -> line.matches(".* s  x = [-+]\\d\\.\\d\\d  (left|right)"));
    } finally {
      listener.destroyForcibly();
    }
  }

  private static Process startJava(String example, Path... arguments) throws IOException {
    Stream<Object> command =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            System.getProperty("java.class.path"),
            EXAMPLES.resolve(example));
    return new ProcessBuilder(
            Stream.concat(command, Stream.of(arguments)).map(String::valueOf).toList())
        .redirectErrorStream(true)
        .start();
  }
}
