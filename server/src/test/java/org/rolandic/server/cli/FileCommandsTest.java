package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.testing.ToyModel;

class FileCommandsTest {
  @TempDir Path folder;
  private Path model;
  private Path file;

  @BeforeEach
  void writeAToyRecordingAndModel() {
    model = folder.resolve("my model.json");
    file = folder.resolve("my recording.edf");
    ModelFile.write(ToyModel.model(250), model, false);
    List<Marker> markers =
        List.of(new Marker(10, "İI"), new Marker(20, "İI"), new Marker(30, "\u001b[2J"));
    EdfWriter.write(
        new ArrayRecording(
            "toy", 250, ToyModel.CHANNELS, ToyModel.noise(250, 4, 0.5), markers, List.of()),
        file);
  }

  @Test
  void shouldDescribeARecording() {
    JsonNode json = Rolandic.run("inspect", file, "--json").json();

    assertThat(json.path("rate").asDouble()).isEqualTo(250);
    assertThat(json.path("samples").asInt()).isEqualTo(1000);
    assertThat(json.at("/markers/İI").asInt()).isEqualTo(2);
    assertThat(json.at("/channels/0/label").asText()).isEqualTo("C3");
    assertThat(json.at("/channels/0/unit").asText()).isEqualTo("µV");
    assertThat(json.at("/channels/0/std").asDouble())
        .isCloseTo(json.at("/channels/2/std").asDouble() / 2, withinPercentage(10));
    assertThat(Rolandic.run("inspect", file).out())
        .contains("3 channels at 250 Hz", "[2J")
        .doesNotContain("\u001b");
  }

  @Test
  void shouldPrintADecisionEverySoManySamples() {
    List<String> rows =
        Rolandic.run("score", file, "--model", model, "--rate", 10, "--adapt", "off")
            .succeeded()
            .out()
            .lines()
            .toList();

    assertThat(rows)
        .hasSize(41)
        .startsWith("sample,time,x,y,p_left,p_right,valid", "24,0.096,0,0,0.5,0.5,0");
    assertThat(rows.get(40)).matches("999,3\\.996,0\\.\\d+,0,0\\.\\d+,0\\.\\d+,1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr"})
  void shouldPrintTheSameInEveryLocale(String language) {
    assertThat(
            Rolandic.exec("-Duser.language=" + language, "score", file, "--model", model)
                .succeeded()
                .out())
        .isEqualTo(Rolandic.run("score", file, "--model", model).out());
    assertThat(Rolandic.exec("-Duser.language=" + language, "inspect", file).succeeded().out())
        .isEqualTo(Rolandic.run("inspect", file).out());
  }

  @Test
  void shouldRefuseBadInputInOneLine() {
    Rolandic.run("inspect", folder.resolve("absent.edf")).assertRefused("absent.edf");
    Rolandic.run("inspect", model).assertRefused("my model.json");
    Rolandic.run("score", file, "--model", file).assertRefused("not a Rolandic model");
    Rolandic.run("score", file, "--model", folder.resolve("absent.json"))
        .assertRefused("absent.json", "does not exist");
    Rolandic.run("score", file, "--model", model, "--rate", 0).assertRefused("rate");
    Rolandic.run("score", file, "--model", model, "--adapt", "maybe")
        .assertRefused("--adapt", "rolandic score --help");
    Rolandic.run("score", file).assertRefused("--model");
    Rolandic.run("simulate", "--out", file).assertRefused("exists");
    Rolandic.run("simulate", "--difficulty", 2).assertRefused("--difficulty", "0 to 1");
    Rolandic.run("scroe").assertRefused("no command 'scroe'", "rolandic --help");
  }

  @Test
  void shouldEndQuietlyWhenItsReaderLeaves() throws Exception {
    Process score = Rolandic.builder("score", file, "--model", model).start();
    score.getInputStream().close();

    assertThat(new String(score.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .doesNotContain("rolandic: ");
    assertThat(score.waitFor()).isZero();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void shouldSayWhenTheDecisionsDoNotFitOnTheDisk() throws Exception {
    Process score =
        Rolandic.builder("score", file, "--model", model)
            .redirectOutput(new File("/dev/full"))
            .start();
    String err = new String(score.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);

    new Rolandic.Result(score.waitFor(), "", err).assertRefused("could not all be written");
  }

  @Test
  void shouldListTheCommandsWhenGivenNone() {
    Rolandic.Result bare = Rolandic.run();

    assertThat(bare.status()).isEqualTo(2);
    assertThat(bare.err()).isEqualTo(Rolandic.run("--help").out());
  }

  @Test
  void shouldExplainEveryCommand() {
    String help = Rolandic.run("--help").succeeded().out();

    assertThat(help)
        .contains(
            "serve", "train", "evaluate", "score", "inspect", "streams", "replay", "simulate");
    for (String command :
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(help)
            .results()
            .map(found -> found.group(1))
            .toList()) {
      assertThat(help).containsPattern("\n  " + command + " +[A-Z]");
      assertThat(Rolandic.run(command, "--help").succeeded().out())
          .contains("Usage: rolandic " + command)
          .doesNotContain("null");
    }
  }
}
