package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.testing.Await;

class StreamCommandsTest {
  private final String name = Rolandic.uniqueName();

  @TempDir Path folder;

  @Test
  void shouldReplayEverySampleAndMarkerAndEndByItself() {
    Transport lsl = Rolandic.lsl();
    Path file = folder.resolve("a b.edf");
    Rolandic.run("simulate", "--out", file, "--trials", 1, "--channels", 3).succeeded();
    ArrayRecording recording = ArrayRecording.copyOf(RecordingFiles.open(file));
    int count = (int) recording.samples();

    try (Rolandic replay = Rolandic.start("replay", file, "--name", name, "--speed", 10, "--wait");
        Inlet markers = open(lsl, name + "-markers");
        Inlet signal = open(lsl, name)) {
      var cues =
          CompletableFuture.supplyAsync(
              () ->
                  recording.markers().stream()
                      .map(m -> markers.pullText(60).orElseThrow())
                      .toList());
      double[] samples = new double[3 * count];
      double[] stamps = new double[count];

      assertThat(signal.pull(samples, stamps, count, 60)).isEqualTo(count);
      assertThat(samples).isEqualTo(recording.values());
      assertThat(signal.info().channels())
          .extracting(Channel::label)
          .containsExactly("C3", "C4", "Cz");
      assertThat(cues.join())
          .zipSatisfy(
              recording.markers(),
              (cue, marker) ->
                  assertThat(cue)
                      .isEqualTo(
                          new Inlet.TextSample(
                              List.of(marker.text()), stamps[(int) marker.sample()])));
      replay.finish().succeeded();
    }
  }

  @Test
  void shouldListASimulatedPersonWhoStopsCleanly() {
    Rolandic.lsl();
    try (Rolandic simulate =
        Rolandic.start("simulate", "--name", name, "--channels", 64, "--sample-rate", 500)) {
      simulate.await("follows the cues");

      assertThat(Rolandic.run("streams", "--json", "--wait", 3).json())
          .filteredOn(stream -> stream.path("name").asText().equals(name))
          .singleElement()
          .matches(
              stream ->
                  stream.path("channels").asInt() == 64 && stream.path("rate").asInt() == 500);
      simulate.stop().succeeded();
    }
  }

  @Test
  void shouldSayWhenNoStreamIsInSight() throws IOException {
    Rolandic.lsl();
    // liblsl shows only the streams of its own session, and nobody else is in this one.
    String loopback = Files.readString(Path.of(System.getenv("LSLAPICFG")));
    Path settings =
        Files.writeString(
            folder.resolve("lsl_api.cfg"), loopback.replace("[lab]", "[lab]\nSessionID = " + name));

    Rolandic.exec("LSLAPICFG=" + settings, "streams", "--wait", 0.8)
        .assertRefused("No LSL stream is in sight", "--peer");
  }

  @Test
  void shouldSayHowToGetLiblslOnEachSystem() {
    Rolandic.exec("streams", "--liblsl", folder.resolve("absent.so"))
        .assertRefused("absent.so", "Linux", "macOS", "Windows");
  }

  private static Inlet open(Transport lsl, String stream) {
    List<Inlet> opened = new ArrayList<>();
    Await.until(
        stream + " opens",
        () ->
            opened.addAll(
                lsl.resolve(0.8).stream()
                    .filter(s -> s.name().equals(stream))
                    .flatMap(s -> lsl.open(s).stream())
                    .toList()));
    return opened.get(0);
  }
}
