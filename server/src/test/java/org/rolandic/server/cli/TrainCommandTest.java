package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Band;
import org.rolandic.core.signal.Interval;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.ToyModel;

class TrainCommandTest {
  @TempDir static Path folder;
  private static Path monday;
  private static Path tuesday;

  @BeforeAll
  static void record() {
    monday = record("monday run.edf", 0);
    tuesday = record("tuesday run.edf", 1);
  }

  @Test
  void shouldTrainFromGrazCodesAndEvaluateInAnyLocaleWithoutALibrarysLogs() {
    Path model = folder.resolve("my model.json");
    Rolandic.Result training =
        Rolandic.exec(
            "-Duser.language=tr", "train", monday, "--out", model, "--method", "RIEMANN", "--json");
    assertThat(training.err()).isEqualTo("Using 8 of 8 channels.\n");
    assertThat(training.json().get("trials").intValue()).isEqualTo(20);
    assertThat(training.json().get("accuracy").doubleValue())
        .isGreaterThan(training.json().get("chanceBound").doubleValue());

    JsonNode evaluation =
        Rolandic.run(
                "evaluate", tuesday, record("wednesday run.edf", 2), "--model", model, "--json")
            .json();
    assertThat(evaluation.get("trials").intValue()).isEqualTo(40);
    assertThat(evaluation.get("undecided").intValue()).isZero();
    assertThat(evaluation.get("windowAccuracy").doubleValue()).isGreaterThan(0.8);
    double right =
        evaluation.at("/confusion/0/0").doubleValue()
            + evaluation.at("/confusion/1/1").doubleValue();
    assertThat(evaluation.get("accuracy").doubleValue()).isEqualTo(right / 40).isGreaterThan(0.85);
    assertThat(evaluation.get("kappa").doubleValue()).isCloseTo(right / 20 - 1, within(1e-9));
  }

  @Test
  void shouldRememberWhatItWasToldAndReplaceAModelOnlyWhenForced() throws IOException {
    Path file = Files.writeString(folder.resolve("precious.json"), "precious");
    String options =
        "--method csp --class go=769,x --class idle=Right --rest idle --band 8-26 --interval 1-3 --window 0.5 --channels C4,1";
    train(file, options).assertRefused("--force");
    assertThat(file).hasContent("precious");
    assertThat(train(file, options + " --force").succeeded().out())
        .contains("Cross-validated accuracy", "above chance");
    Model model = ModelFile.read(file);
    assertThat(model.classes())
        .containsExactly(
            new MentalClass("go", List.of("769", "x"), false),
            new MentalClass("idle", List.of("Right"), true));
    assertThat(List.of(model.band(), model.interval(), model.window()))
        .containsExactly(new Band(8, 26), new Interval(1, 3), 0.5);
    assertThat(model.electrodes()).extracting(Electrode::label).containsExactly("C4", "C3");
    train(monday, "--force").assertRefused("one of the recordings");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--class left=T1 --class right=T2|Markers found: 786 (20)",
        "--class left=769|two to four classes",
        "--class left|name and a marker",
        "--class a=769 --class b=Left|cues two classes",
        "--rest tongue|left, right",
        "--method svm|auto, csp",
        "--method csp --param c=1|it has filters",
        "--method csssp --param C=-1|from 0",
        "--method icsp|--disturbance",
        "--band 7-90|half the sample rate",
        "--window 4|does not fit",
        "--channels C3|two EEG channels",
        "--positions nowhere.tsv|does not exist"
      })
  void shouldRefuseInOneLineAndWriteNothing(String options, String words) {
    Path file = folder.resolve("refused.json");
    train(file, options).assertRefused(words);
    assertThat(file).doesNotExist();
  }

  @Test
  void shouldRefuseARecordingThatIsGivenTwiceUnderAnyName() throws IOException {
    Path copy = Files.copy(monday, folder.resolve("copy.edf"));
    Path model = folder.resolve("toy.json");
    ModelFile.write(ToyModel.model(250), model, false);

    Rolandic.run("train", monday, tuesday, copy, "--out", folder.resolve("twice.json"))
        .assertRefused("monday run.edf and ", "copy.edf are the same recording");
    Rolandic.run("compare", monday, monday).assertRefused("the same recording");
    Rolandic.run("evaluate", monday, copy, "--model", model).assertRefused("the same recording");
  }

  @Test
  void shouldCompareMethodsAndSayWhichItSkipped() {
    assertThat(
            Rolandic.run("compare", monday, "--methods", "csp,icsp,fbcsp")
                .succeeded()
                .out()
                .lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("method"),
            line -> assertThat(line).matches("csp +[\\d.]+ % +\\d+-\\d+ % .*"),
            line -> assertThat(line).startsWith("fbcsp"),
            line -> assertThat(line).startsWith("Skipped icsp").contains("--disturbance"));
    Rolandic.run("compare", monday, "--class", "a=1", "--class", "b=2")
        .assertRefused("Markers found");
  }

  private static Rolandic.Result train(Path out, String options) {
    return Rolandic.run(
        Stream.concat(Stream.of("train", monday, "--out", out), Stream.of(options.split(" ", -1)))
            .toArray());
  }

  private static Path record(String name, int day) {
    Path file = folder.resolve(name);
    EdfWriter.write(
        new SimulatedCalibration(new PersonProfile(1, day, 0, 128, Cap.of(8)), 2, 10), file);
    return file;
  }
}
