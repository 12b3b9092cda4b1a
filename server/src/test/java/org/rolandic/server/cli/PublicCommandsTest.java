package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.testing.Prerequisites;

/** Commands from a real person, whose whole signal is 1.4 times louder with the eyes closed. */
class PublicCommandsTest {
  @Test
  void shouldCommandInTrialsAndStayStillWithTheEyesClosed(@TempDir Path folder) {
    Path model = folder.resolve("model.json");
    Rolandic.run(
            "train", run(4), run(8), "--class", "left=T1", "--class", "right=T2", "--out", model)
        .succeeded();

    JsonNode trials = commands(model, 12);
    JsonNode eyesClosed = commands(model, 2);

    assertThat(trials.get("right").intValue()).isGreaterThanOrEqualTo(3);
    assertThat(trials.get("wrong").intValue()).isLessThanOrEqualTo(1);
    assertThat(eyesClosed.get("restMinutes").doubleValue()).isGreaterThan(0.9);
    assertThat(eyesClosed.get("falseCommands").intValue()).isLessThanOrEqualTo(1);
  }

  private static JsonNode commands(Path model, int number) {
    return Rolandic.run("evaluate", run(number), "--model", model, "--commands", "--json")
        .json()
        .get("commands");
  }

  private static Path run(int number) {
    return Prerequisites.recording(String.format(Locale.ROOT, "fists/S002R%02d.edf", number));
  }
}
