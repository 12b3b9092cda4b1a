package org.rolandic.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.core.model.RunScore;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.testing.Prerequisites;

/** What each format version wrote must open whole, and decide alike, in every later release. */
class ReleasedFilesTest {
  private static final Path RELEASED = Prerequisites.checkout().resolve("test-data/v1");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v1/auto",
        "v1/csp",
        "v1/cssp",
        "v1/csssp",
        "v1/spec-csp",
        "v1/icsp",
        "v1/asf",
        "v1/evd",
        "v1/tv",
        "v1/fbcsp",
        "v1/riemann",
        "v2/auto",
        "v2/generic",
        "v2/csp"
      })
  void shouldGiveTheSameDecisions(String model) throws IOException {
    List<String> then = Files.readAllLines(RELEASED.resolveSibling(model + ".csv"));
    List<String> now =
        Rolandic.run(
                "score",
                RELEASED.resolve("recording.xdf"),
                "--model",
                RELEASED.resolveSibling(model + ".json"),
                "--rate",
                5)
            .succeeded()
            .out()
            .lines()
            .toList();

    assertThat(then).anyMatch(row -> row.endsWith(",1"));
    assertThat(now).hasSameSizeAs(then).first().isEqualTo(then.get(0));
    for (int row = 1; row < then.size(); row++) {
      assertThat(numbers(now.get(row)))
          .as("row %d", row)
          .containsExactly(numbers(then.get(row)), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1/auto", "v1/asf", "v2/generic"})
  void shouldGoOnLearning(String model, @TempDir Path folder) {
    Path before = RELEASED.resolveSibling(model + ".json");
    Path after = folder.resolve("learnt.json");
    Rolandic.run(
            "evaluate",
            RELEASED.resolve("calibration.edf"),
            "--model",
            before,
            "--learn",
            "on",
            "--out",
            after)
        .succeeded();

    List<RunScore> runs = ModelFile.read(after).runs();
    assertThat(runs).hasSize(ModelFile.read(before).runs().size() + 1);
    assertThat(runs.get(runs.size() - 1).correct()).isGreaterThanOrEqualTo(20);
  }

  @Test
  void shouldKeepAModelOfEveryMethod() {
    Path all = RELEASED.getParent();

    assertThat(Calibration.methods().keySet())
        .allSatisfy(
            method ->
                assertThat(all).isDirectoryRecursivelyContaining("glob:**/" + method + ".json"));
  }

  @Test
  void shouldStillKnowWhichRecordingAModelWasTrainedOn() {
    JsonNode result =
        Rolandic.run(
                "evaluate",
                RELEASED.resolve("calibration.edf"),
                RELEASED.resolve("recording.xdf"),
                "--model",
                RELEASED.resolve("csp.json"),
                "--json")
            .json();

    assertThat(result.path("seenInTraining"))
        .extracting(JsonNode::asText)
        .containsExactly("calibration.edf");
  }

  @Test
  void shouldOpenTheRecordingWhole() throws IOException {
    JsonNode then = new ObjectMapper().readTree(RELEASED.resolve("recording.json").toFile());
    JsonNode now = Rolandic.run("inspect", RELEASED.resolve("recording.xdf"), "--json").json();

    for (String field : List.of("rate", "samples", "channels", "markers")) {
      assertThat(now.get(field)).as(field).isEqualTo(then.required(field));
    }
  }

  private static double[] numbers(String row) {
    return Arrays.stream(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
