package org.rolandic.protocol.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Position;

class PositionsFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C3 -65.5 -11 64\nC4  65.5\t-11 64\n",
        "\ufeff# measured\r\n\r\nC3 -65,5 -11 64\r\nC4 65,5 -11 64",
        "name\tx\ty\tz\ttype\nC3\t-65.5\t-11\t64\tcup\nEOG\tn/a\tn/a\tn/a\tcup\nC4\t65.5\t-11\t64\tcup\n",
        "Cap of 3 May\nlabel;x;y;z\nC3;-65,5;-11;64\n;;;\nC4;65,5;-11;64\n",
        "# ASA\nUnitPosition\tmm\nNumberPositions=\t2\nPositions\n-65.5 -11 64\n65.5 -11 64\nLabels\nC3\nC4\n",
        "NumberPositions=2\nPositions\nC3 :\t-11 65.5 64\nC4 :\t-11 -65.5 64\nLabels\nC3\tC4\nNumberHeadShapePoints=1\n",
        "Z (mm),Y (mm),X (mm),Name\n64, -11, -65.5, C3\n64,-11,\"65,5\",\"C4\"\n"
      })
  void shouldReadTheSamePositionsHoweverTheyWereSaved(String content) throws IOException {
    for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Path file = Files.writeString(folder.resolve("my cap.txt"), content, charset);
      assertThat(PositionsFile.read(file))
          .isEqualTo(Map.of("C3", new Position(-65.5, -11, 64), "C4", new Position(65.5, -11, 64)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'just words',holds no positions",
    "'C3 1 2 3|C4 1 two 3',line 2 needs a label and three numbers",
    "'C3 1 2 oops|C4 1 2 3',line 1 needs",
    "'C3 1 2 3|c3 1 2 4',a second time"
  })
  void shouldNameTheRowThatIsNoPosition(String content, String words) throws IOException {
    Path file = Files.writeString(folder.resolve("cap.txt"), content.replace('|', '\n'));
    assertThatThrownBy(() -> PositionsFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
