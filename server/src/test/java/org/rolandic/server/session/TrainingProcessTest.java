package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.EdfWriter;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.xdf.XdfWriter;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

class TrainingProcessTest {
  private final List<Long> before =
      ProcessHandle.current().children().map(ProcessHandle::pid).toList();

  @TempDir Path folder;

  @Test
  void shouldPassOnARefusalInItsOwnWords() {
    TrainingProcess training = TrainingProcess.start(job("no such file.xdf"), folder);
    Await.until("training ends", () -> training.status().ended());

    assertThat(training.status().error()).contains("such file.xdf").doesNotContain("Exception");
  }

  @Test
  void shouldOutliveACrashOfTheTrainingProcess() throws Exception {
    TrainingProcess training = TrainingProcess.start(job(longRecording()), folder);
    Await.until("training is under way", () -> training.status().share() > 0);
    child().orElseThrow().destroyForcibly();
    Await.until("training ends", () -> training.status().ended());

    assertThat(training.status().error()).contains("ended early", "recording is safe");
  }

  @Test
  void shouldEndTheProcessWhenCancelled() {
    TrainingProcess training = TrainingProcess.start(job(longRecording()), folder);
    Await.until("the process starts", () -> child().isPresent());
    training.cancel();
    Await.until("the process ends", () -> child().isEmpty());

    assertThat(training.status().error()).contains("cancelled");
    assertThat(new DataFolder(folder).models()).isEmpty();
  }

  @Test
  void shouldUseTheNamesThatWereGivenAfterTheCalibration() {
    ChannelRequest renamed = new ChannelRequest(List.of("1", "2"), List.of("C5", "C6"));
    TrainingProcess training = TrainingProcess.start(job(longRecording(), renamed), folder);
    Await.until("training ends", () -> training.status().ended());
    Await.until("the process ends", () -> child().isEmpty());

    assertThat(training.status().error()).isNull();
    assertThat(ModelFile.read(folder.resolve(training.status().result().model())).electrodes())
        .extracting(Electrode::label)
        .containsExactly("C5", "C6");
  }

  @Test
  void shouldTakeAFileFromAfterTheLastMarkerAsOneWithoutTrials() throws Exception {
    XdfWriter writer = new XdfWriter("2026-01-01T00:00:00Z");
    writer
        .add(StreamInfo.describe("amp", "EEG", 250, SampleFormat.FLOAT32, ToyModel.CHANNELS, "amp"))
        .samples(
            ToyModel.noise(250, 1, 1),
            DoubleStream.iterate(1, t -> t + 0.004).limit(250).toArray(),
            250);
    writer.add(StreamInfo.markers("another program")).text(List.of("769"), 1.5);
    Path file = folder.resolve("renamed.xdf");
    try (var channel = Files.newByteChannel(Files.createFile(file), StandardOpenOption.WRITE)) {
      writer.flush(channel);
    }

    assertThat(TrainingMain.open(file, "another program").markers()).hasSize(1);
    assertThat(TrainingMain.open(file, "own-markers").markers()).isEmpty();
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
    assertThat(new DataFolder(folder).models()).isEmpty();
  }

  /** A calibration that takes seconds to train on. */
  private String longRecording() {
    Recording simulated =
        new SimulatedCalibration(new PersonProfile(1, 0, 0.3, 100, Cap.of(16)), 2, 20);
    List<Marker> markers = new ArrayList<>(simulated.markers());
    markers.add(0, new Marker(0, Events.CALIBRATION_START));
    Path file = folder.resolve("long.edf");
    EdfWriter.write(new Excerpt(simulated, markers), file);
    return file.toString();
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
        List.of(file),
        null,
        Plan.USUAL.mentalClasses(),
        Plan.USUAL.interval(),
        channels,
        "auto",
        false,
        false);
  }
}
