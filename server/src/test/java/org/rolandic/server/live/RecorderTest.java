package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.live.recording.RecordingFile;
import org.rolandic.testing.Await;
import org.rolandic.testing.Python;
import org.rolandic.testing.ToyModel;

class RecorderTest {
  private static final double[] SIGNAL = ToyModel.noise(250, 2, 0.5);

  @TempDir Path folder;

  @Test
  void shouldRecordSignalMarkersControlAndOffsetsForPyxdf() throws Exception {
    Path file;
    double cue;
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.startToy();
      rig.play(SIGNAL);
      cue = rig.now() - 1;
      rig.engine.mark("769", cue);
      file = rig.engine.recordings().get(0);
    }

    JsonNode streams = new ObjectMapper().readTree(Python.run("pyxdf_streams.py", "", file));
    assertThat(streams.at("/EEG/column").valueStream().mapToDouble(JsonNode::doubleValue).toArray())
        .containsExactly(IntStream.range(0, 500).mapToDouble(i -> SIGNAL[3 * i]).toArray());
    assertThat(streams.at("/Markers/column/0").asText()).isEqualTo("769");
    assertThat(streams.at("/Markers/stamps/0").asDouble())
        .isCloseTo(streams.at("/EEG/stamps/249").asDouble(), within(1e-6));
    assertThat(streams.at("/MentalState/column")).hasSize(51);
    assertThat(streams.at("/EEG/dejittered").booleanValue()).as("a signal without holes").isTrue();
    assertThat(streams).allMatch(stream -> stream.path("offsets").asInt() > 0);
    assertThat(RecordingFiles.open(file).markers()).containsExactly(new Marker(249, "769"));
  }

  @Test
  void shouldKeepEveryStampInPlaceUnderPyxdfsDefaultsThroughAStallAndALostAmplifier()
      throws Exception {
    Path file;
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.startToy();
      rig.play(SIGNAL);
      rig.engine.recordings();
      rig.pass(1);
      rig.controls();
      rig.play(SIGNAL);
      rig.unplug();
      rig.pass(1.5);
      rig.plugInToy("same");
      rig.play(SIGNAL);
      file = rig.engine.recordings().get(0);
    }

    JsonNode streams = new ObjectMapper().readTree(Python.run("pyxdf_streams.py", "", file));

    assertThat(streams)
        .hasSize(2)
        .allSatisfy(
            stream -> {
              assertThat(stream.path("movedByDefault").doubleValue()).isLessThan(1e-6);
              assertThat(stream.path("footerOffsets").intValue())
                  .isPositive()
                  .isEqualTo(stream.path("offsets").intValue());
            });
  }

  @Test
  void shouldReportAFullDiskKeepScoringAndLoseNothingOnceThereIsRoom() throws Exception {
    AtomicLong room = new AtomicLong(5000);
    try (Rig rig =
        new Rig(
            new InProcessTransport(), folder, () -> limited(RecordingFile.create(folder), room))) {
      rig.startToy();
      rig.play(SIGNAL);
      Path file = rig.engine.recordings().get(0);
      rig.play(SIGNAL);

      assertThat(rig.engine.status().recording().problem())
          .contains("NOT RECORDING", "No space left on device");
      assertThat(rig.controls()).hasSize(100).last().matches(Control::valid);

      room.set(Long.MAX_VALUE);
      Await.until("it records again", () -> rig.engine.status().recording().problem() == null);
      assertThat(RecordingFiles.open(file).samples()).isEqualTo(1000);
    }
  }

  @Test
  void shouldKeepCuesOnTheirSamplesThroughMinutesWithoutADisk() throws Exception {
    AtomicLong room = new AtomicLong(0);
    try (Rig rig =
        new Rig(
            new InProcessTransport(), folder, () -> limited(RecordingFile.create(folder), room))) {
      rig.startToy();
      for (int cue = 0; cue < 50; cue++) {
        rig.play(SIGNAL);
        rig.engine.mark("cue", rig.now());
      }
      room.set(Long.MAX_VALUE);
      rig.play(SIGNAL);

      assertThat(RecordingFiles.open(rig.engine.recordings().get(0)).markers())
          .containsExactlyElementsOf(
              IntStream.range(0, 50).mapToObj(cue -> new Marker(500L * cue + 499, "cue")).toList());
    }
  }

  @Test
  void shouldNeverTakeAnotherRecordingsName() throws IOException {
    Set<Path> names = new HashSet<>();
    for (int i = 0; i < 5; i++) {
      RecordingFile file = RecordingFile.create(folder);
      names.add(file.path());
      file.close();
    }

    assertThat(names).hasSize(5);
  }

  @Test
  void shouldStartAFileThatHoldsTheNewLabelsAndLoseNoSample() throws Exception {
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      var connected =
          rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
      rig.plugInToy("");
      connected.join();
      rig.play(SIGNAL);
      rig.engine.useChannels(new ChannelRequest(List.of("T7", "3"), List.of("Cz", "Pz")));
      rig.play(SIGNAL);

      List<Recording> files = rig.engine.recordings().stream().map(RecordingFiles::open).toList();
      assertThat(files).extracting(Recording::samples).containsExactly(500L, 500L);
      assertThat(files.get(1).channels())
          .extracting(Channel::label)
          .containsExactly("C3", "Cz", "Pz");
      assertThat(rig.engine.channelChoice().orElseThrow().picked()).containsExactly(1, 2);
      assertThat(rig.engine.channelPicks())
          .isEqualTo(new ChannelRequest(List.of("2", "3"), List.of("Cz", "Pz")));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0,1", "1.7e9,0,1", "1.7e9,0,1.0001", "0,-50,1", "0,-0.8,1", "0,3600,1"})
  void shouldKeepCuesOnTheirSamplesWhateverTheAmplifiersClockDoes(
      double base, double step, double pace) throws Exception {
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.startToy();
      for (int chunk = 1; chunk <= 200; chunk++) {
        double offset = base + (chunk > 100 ? step : 0);
        rig.send(Arrays.copyOf(SIGNAL, 150), true, t -> offset + t * pace);
        if (chunk % 20 == 10) {
          rig.engine.mark("cue", rig.now());
        }
        rig.engine.recordings();
      }

      List<Marker> cues = RecordingFiles.open(rig.engine.recordings().get(0)).markers();
      assertThat(cues).hasSize(10);
      for (int i = 0; i < 10; i++) {
        assertThat(cues.get(i).sample()).isCloseTo(1000L * i + 499, within(2L));
      }
    }
  }

  private static RecordingFile limited(RecordingFile file, AtomicLong room) {
    return new RecordingFile(
        file.path(),
        new WritableByteChannel() {
          @Override
          public int write(ByteBuffer bytes) throws IOException {
            if (room.get() == 0) {
              throw new IOException("No space left on device");
            }
            int written =
                file.channel()
                    .write(bytes.slice().limit((int) Math.min(room.get(), bytes.remaining())));
            bytes.position(bytes.position() + written);
            room.addAndGet(-written);
            return written;
          }

          @Override
          public boolean isOpen() {
            return file.channel().isOpen();
          }

          @Override
          public void close() throws IOException {
            file.close();
          }
        });
  }
}
