package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.model.RunScore;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.testing.Prerequisites;

/** {@code --generic}, {@code --learn} and {@code --commands}, on a simulated person's recording. */
class ModelOptionsTest {
  private static final Path RELEASED = Prerequisites.checkout().resolve("test-data/v1");
  private static final Path RECORDING = RELEASED.resolve("calibration.edf");

  @TempDir Path folder;

  @Test
  void shouldEvaluateTheGenericModelWithTheClassesGiven() {
    JsonNode usual = run("evaluate", "--generic --json").json();
    JsonNode swapped =
        run("evaluate", "--generic --class left=770 --class right=769 --interval 1-3 --json")
            .json();

    assertThat(usual.get("trials").intValue()).isEqualTo(24);
    assertThat(usual.get("accuracy").doubleValue()).isGreaterThan(0.8);
    assertThat(swapped.get("accuracy").doubleValue()).isLessThan(0.2);
  }

  @Test
  void shouldSaveWhatItLearntAndGoOnFromThere() {
    Path first = folder.resolve("first.json");
    Path second = folder.resolve("second.json");

    run("evaluate", "--generic --learn on --out", first).succeeded();
    run("evaluate", "--learn on --model", first, "--out", second).succeeded();

    assertThat(ModelFile.read(second).runs())
        .hasSize(2)
        .extracting(RunScore::trials)
        .allMatch(trials -> trials >= 22);
  }

  @Test
  void shouldAddALastColumnForCommandsAndReportThemInEvaluate() {
    Path model = RELEASED.resolve("csp.json");
    List<String> plain = run("score", "--model", model).succeeded().out().lines().toList();
    List<String> rows =
        run("score", "--commands --model", model).succeeded().out().lines().toList();
    JsonNode counted = run("evaluate", "--commands --json --model", model).json().get("commands");

    assertThat(rows.stream().map(row -> row.substring(0, row.lastIndexOf(','))))
        .containsExactlyElementsOf(plain);
    assertThat(rows.stream().map(row -> row.substring(row.lastIndexOf(',') + 1)).distinct())
        .containsExactlyInAnyOrder("command", "", "left", "right");
    assertThat(counted.get("right").intValue())
        .isPositive()
        .isLessThanOrEqualTo((int) rows.stream().skip(1).filter(row -> !row.endsWith(",")).count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evaluate|--json|--generic",
        "score|--generic --model some.json|not both",
        "evaluate|--model some.json --class left=T1 --class right=T2|go with --generic",
        "evaluate|--generic --out learnt.json|needs --learn on",
        "score|--generic --channels Pz,Cz|C3"
      })
  void shouldRefuseInOneLine(String command, String options, String words) {
    run(command, options).assertRefused(words);
  }

  private static Rolandic.Result run(String command, String options, Object... more) {
    return Rolandic.run(
        Stream.of(Stream.of(command, RECORDING), Stream.of(options.split(" ", -1)), Stream.of(more))
            .flatMap(words -> words.map(String::valueOf))
            .toArray());
  }
}
