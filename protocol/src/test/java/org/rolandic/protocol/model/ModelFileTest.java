package org.rolandic.protocol.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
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

  @Property(seed = "3", tries = 400)
  void shouldGiveAWorkingDecoderOrAClearErrorForAnyDamage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = Files.createTempFile("model", ".json");
    try {
      ModelFile.write(ToyModel.model(250), file, true);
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
              ToyModel.noise(250, 2, 1),
              500,
              decision -> assertThat(decision.x()).as(changed).isBetween(-1.0, 1.0));
    } catch (BadInputException e) {
      assertThat(e.getMessage()).hasLineCount(1);
    } finally {
      Files.delete(file);
    }
  }
}
