package org.rolandic.protocol.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.learning.Learner;
import org.rolandic.core.model.LinearClassifier;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RestProfile;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.model.RunningSourcePower;
import org.rolandic.core.model.RunningTangentSpace;
import org.rolandic.core.model.Stage;
import org.rolandic.testing.ToyModel;

class ModelFileTest {
  @Test
  void shouldReadBackWhatItWrote(@TempDir Path folder) {
    Path file = folder.resolve("my model.json");
    ModelFile.write(ToyModel.model(250), file, false);

    assertThat(ModelFile.read(file)).usingRecursiveComparison().isEqualTo(ToyModel.model(250));
    assertThat(folder.toFile().list()).containsExactly("my model.json");
  }

  @Test
  void shouldReplaceAFileOnlyWhenAsked(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), "precious");

    assertThatThrownBy(() -> ModelFile.write(ToyModel.model(250), file, false))
        .hasMessageContaining("--force");
    assertThat(file).hasContent("precious");
    ModelFile.write(ToyModel.model(250), file, true);
    assertThat(ModelFile.read(file).rate()).isEqualTo(250);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|not a Rolandic model",
        "[1]|not a Rolandic model",
        "0       X X X X|not a Rolandic model",
        "{\"format\":\"rolandic-model\",\"version\":2,,}|not in UTF-8 at line 1, column 40",
        "{\"format\":\"rolandic-model\",\"vers|is damaged: its JSON is cut short",
        "{\"format\":\"rolandic-model\",\"version\":99}|version 99",
        "{\"format\":\"rolandic-model\",\"version\":1}|damaged"
      })
  void shouldSayWhatIsWrongWithAFile(String content, String words, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), content);

    assertThatThrownBy(() -> ModelFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void shouldReadAModelThatNotepadSaved(String encoding, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.json");
    ModelFile.write(ToyModel.model(250), file, false);
    Files.writeString(
        file, "\uFEFF" + Files.readString(file).replace("\n", "\r\n"), Charset.forName(encoding));

    assertThat(ModelFile.read(file)).usingRecursiveComparison().isEqualTo(ToyModel.model(250));
  }

  @Test
  void shouldKeepAllThatVersionTwoAdded(@TempDir Path folder) {
    ModelFile.write(learnt(), folder.resolve("m.json"), false);

    assertThat(ModelFile.read(folder.resolve("m.json")))
        .usingRecursiveComparison()
        .isEqualTo(learnt());
  }

  /** The toy model after six trials, with a member of each stage that follows the signal. */
  private static Model learnt() {
    Model toy = ToyModel.model(250);
    Member member = toy.members().get(0);
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      member =
          Learner.learn(
              member,
              trial % 2,
              new double[][] {random.doubles(2).toArray(), random.doubles(2).toArray()},
              new double[2]);
    }
    double[][] basis = {{1, 0, 0}, {0, 0, 1}};
    List<Stage> running =
        List.of(
            new RunningSourcePower(
                List.of(toy.band()), basis, new double[][] {{1, 0.5}}, new double[2]),
            new RunningTangentSpace(toy.band(), basis, 0.1));
    double[] pair = {1, 2};
    return toy.withMembers(
            List.of(
                member,
                new Member(
                    "running",
                    1,
                    running,
                    new LinearClassifier(new double[][] {{1, 0, 1, 0}, {0, 1, 0, 1}}, pair),
                    1)))
        .withRuns(List.of(new RunScore(6, 4, 1)))
        .withParameters(Map.of("filters", "2"))
        .withWindowDecay(0.5)
        .withRest(new RestProfile(pair, pair, pair, pair, 3, 4));
  }

  @Property(seed = "3", tries = 400)
  void shouldGiveAWorkingDecoderOrAClearErrorForAnyDamage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = Files.createTempFile("model", ".json");
    try {
      ModelFile.write(random.nextBoolean() ? learnt() : ToyModel.model(250), file, true);
      String text = Files.readString(file);
      var values = Pattern.compile("-?\\d[\\d.]*|\"\\w+\"|false").matcher(text).results().toList();
      var victim = values.get(random.nextInt(values.size()));
      List<String> damage =
          List.of(
              "0", "-1", "1e308", "1e999", "2147483647", "null", "[]", "\"\"", "1e-300", "1, 2");
      String changed =
          text.substring(0, victim.start())
              + damage.get(random.nextInt(damage.size()))
              + text.substring(victim.end());
      Files.writeString(file, random.nextInt(10) == 0 ? text.substring(0, victim.end()) : changed);

      new Decoder(ModelFile.read(file), 250, ToyModel.CHANNELS, DecoderOptions.DEFAULT)
          .accept(
              ToyModel.noise(250, 4, 1),
              1000,
              decision -> assertThat(decision.x()).as(changed).isBetween(-1.0, 1.0));
    } catch (BadInputException e) {
      assertThat(e.getMessage()).hasLineCount(1);
    } finally {
      Files.delete(file);
    }
  }
}
