package org.rolandic.server.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.signal.Marker;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedAmplifier;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.Python;

/** From a simulated head to a game in another process that reads nothing but its keyboard. */
class KeyboardGameTest {
  private static final Path GAME = Prerequisites.checkout().resolve("examples/keyboard_game.py");

  @Test
  void shouldPlayAKeyboardGameAndRestWithoutPressingKeys(@TempDir Path folder) throws IOException {
    PersonProfile person = new PersonProfile(1, 0, 0, 125, Cap.of(8));
    Path model = folder.resolve("model.json");
    ModelFile.write(
        Calibration.train(
                List.of(new SimulatedCalibration(person, 2, 15)),
                TrainingOptions.DEFAULT,
                (task, share) -> {})
            .model(),
        model,
        false);
    String name = Rolandic.uniqueName();
    try (XServer x = new XServer();
        SimulatedAmplifier amplifier =
            new SimulatedAmplifier(
                Rolandic.lsl(), name + "-eeg", new PersonProfile(1, 1, 0, 125, Cap.of(8)));
        Rolandic serve =
            Rolandic.start(
                "DISPLAY=" + x.display(),
                "serve",
                "--model",
                model,
                "--stream",
                name + "-eeg",
                "--name",
                name,
                "--port",
                0,
                "--dir",
                folder,
                "--keys",
                "left=LEFT,right=RIGHT",
                "--false-commands",
                0.1)) {
      serve.await("Scoring");
      amplifier.follow(name + "-game");

      // The decoder takes its first seconds as the baseline, so the person begins at rest.
      Process game =
          x.start(Python.command(GAME.toString(), name, "wait", "left", "wait", "right"));

      assertThat(game.inputReader(StandardCharsets.UTF_8).lines())
          .contains("2 right, 0 wrong, 0 missed, 0 false");
      serve.stop().succeeded();
    }
    try (Stream<Path> files = Files.list(folder)) {
      Path recorded =
          files.filter(file -> file.toString().endsWith(".xdf")).findFirst().orElseThrow();
      assertThat(RecordingFiles.open(recorded).markers())
          .extracting(Marker::text)
          .containsSubsequence("command_left", "command_right");
    }
  }
}
