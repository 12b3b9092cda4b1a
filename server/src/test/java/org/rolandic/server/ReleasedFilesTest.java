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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.testing.Prerequisites;

/** What format version 1 wrote must open whole, and decide alike, in every later release. */
class ReleasedFilesTest {
  private static final Path RELEASED = Prerequisites.checkout().resolve("test-data/v1");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "csp",
        "cssp",
        "csssp",
        "spec-csp",
        "icsp",
        "asf",
        "evd",
        "tv",
        "fbcsp",
        "riemann"
      })
  void shouldGiveTheSameDecisions(String method) throws IOException {
    List<String> then = Files.readAllLines(RELEASED.resolve(method + ".csv"));
    List<String> now =
        Rolandic.run(
                "score",
                RELEASED.resolve("recording.xdf"),
                "--model",
                RELEASED.resolve(method + ".json"),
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
