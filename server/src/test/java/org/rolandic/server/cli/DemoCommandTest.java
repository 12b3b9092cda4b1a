package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.protocol.recording.RecordingFiles;

class DemoCommandTest {
  @TempDir Path folder;

  @Test
  void shouldCalibrateOverLslAndHitTargetsInAnyLocale() {
    Rolandic.lsl();
    Path spaced = folder.resolve("my data");
    JsonNode score =
        Rolandic.exec(
                "-Duser.language=tr",
                "-Duser.country=TR",
                "demo",
                "--headless",
                "--json",
                "--dir",
                spaced)
            .json();

    assertThat(score.get("transport").asText()).isEqualTo("lsl");
    assertThat(score.get("accuracy").asDouble())
        .isGreaterThanOrEqualTo(0.8)
        .isEqualTo(score.get("hits").asInt() / 10.0);
    assertThat(score.get("hits").asInt() + score.get("misses").asInt()).isEqualTo(10);
    assertThat(spaced).isDirectoryContaining("glob:**.json").isDirectoryContaining("glob:**.html");
    Path recording = spaced.toFile().listFiles((parent, name) -> name.endsWith(".xdf"))[0].toPath();
    assertThat(RecordingFiles.open(recording).markers())
        .filteredOn(marker -> marker.text().equals("hit"))
        .hasSize(score.get("hits").asInt());
  }

  @Test
  void shouldNotClaimSuccessWhenItIsStoppedBeforeItHasAScore() {
    try (Rolandic demo = Rolandic.start("demo", "--json", "--dir", folder)) {
      demo.await("Calibrating");
      Rolandic.Result result = demo.stop();

      assertThat(result.status()).isEqualTo(1);
      assertThat(result.out()).isEmpty();
      assertThat(result.err()).contains("stopped before it had a score");
    }
  }

  @Test
  void shouldRefuseAFolderThatCannotBeWrittenTo() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    Rolandic.run("demo", "--headless", "--dir", file).assertRefused("cannot write in", "--dir");
  }

  @Test
  void shouldRunInProcessAndSaySoWithoutLiblsl() {
    try (Rolandic demo =
        Rolandic.start(
            "demo",
            "--liblsl",
            folder.resolve("absent"),
            "--no-browser",
            "--port",
            0,
            "--dir",
            folder)) {
      demo.await("Receiving 'Simulated-");
      demo.await("http://127.0.0.1:\\d+/");

      assertThat(demo.stop().succeeded().err()).contains("in-process, without LSL");
    }
  }
}
