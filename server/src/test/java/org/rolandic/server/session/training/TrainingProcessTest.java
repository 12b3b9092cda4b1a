package org.rolandic.server.session.training;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.server.session.storage.ModelStore;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.Await;

class TrainingProcessTest {
  private static final Recording SIGNAL =
      new SimulatedCalibration(new PersonProfile(1, 0, 0.3, 100, Cap.of(16)), 2, 20);

  private final List<Long> before =
      ProcessHandle.current().children().map(ProcessHandle::pid).toList();

  @TempDir Path folder;

  @Test
  void shouldPassOnARefusalInItsOwnWords() {
    TrainingProcess training = TrainingProcess.start(job("no such file.xdf"), null, folder);
    Await.until("training ends", () -> training.progress().ended());

    assertThat(training.progress().error()).contains("such file.xdf").doesNotContain("Exception");
  }

  @Test
  void shouldOutliveACrashOfTheTrainingProcess() throws Exception {
    TrainingProcess training = TrainingProcess.start(job(longRecording()), null, folder);
    Await.until("training is under way", () -> training.progress().share() > 0);
    child().orElseThrow().destroyForcibly();
    Await.until("training ends", () -> training.progress().ended());

    assertThat(training.progress().error()).contains("ended early", "recording is safe");
  }

  @Test
  void shouldEndTheProcessWhenCancelled() {
    TrainingProcess training = TrainingProcess.start(job(longRecording()), null, folder);
    Await.until("the process starts", () -> child().isPresent());
    training.cancel();
    Await.until("the process ends", () -> child().isEmpty());

    assertThat(training.progress().error()).contains("cancelled");
    assertThat(new ModelStore(folder).models()).isEmpty();
  }

  @Test
  void shouldUseTheNamesThatWereGivenAfterTheCalibration() {
    ChannelRequest renamed = new ChannelRequest(List.of("1", "2"), List.of("C5", "C6"));
    TrainingProcess training = TrainingProcess.start(job(longRecording(), renamed), null, folder);
    Await.until("training ends", () -> training.progress().ended());
    Await.until("the process ends", () -> child().isEmpty());

    assertThat(training.progress().error()).isNull();
    assertThat(ModelFile.read(folder.resolve(training.progress().summary().model())).electrodes())
        .extracting(Electrode::label)
        .containsExactly("C5", "C6");
  }

  @Test
  void shouldLeaveWhenItsParentIsGone() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                TrainingMain.class.getName(),
                folder.toString())
            .start();
    try (OutputStream pipe = process.getOutputStream()) {
      pipe.write(
          (new ObjectMapper().writeValueAsString(job(longRecording())) + "\n")
              .getBytes(StandardCharsets.UTF_8));
    }

    assertThat(process.waitFor()).isOne();
    assertThat(new ModelStore(folder).models()).isEmpty();
  }

  /** A calibration that takes seconds to train on. */
  private String longRecording() {
    EdfWriter.write(SIGNAL, folder.resolve("long.edf"));
    return "long.edf";
  }

  private Optional<ProcessHandle> child() {
    return ProcessHandle.current()
        .children()
        .filter(process -> !before.contains(process.pid()))
        .findFirst();
  }

  private static TrainingJob job(String file) {
    return job(file, ChannelRequest.AUTOMATIC);
  }

  private static TrainingJob job(String file, ChannelRequest channels) {
    return new TrainingJob(
        JobTrainerTest.spansOf(SIGNAL, file),
        ClassSyntax.parse(List.of("left", "right")),
        new Interval(0.5, 3.5),
        channels,
        "auto",
        false);
  }
}
