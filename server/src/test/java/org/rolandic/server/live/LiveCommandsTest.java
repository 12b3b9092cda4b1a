package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.BadInputException;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.command.CommandMarker;
import org.rolandic.core.command.CommandOptions;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.decoder.DecoderOptions;
import org.rolandic.core.decoder.Playback;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Inlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.udp.CommandState;
import org.rolandic.testing.ToyModel;

class LiveCommandsTest {
  private static final double[] REST = ToyModel.noise(250, 14, 1);
  private static final double[] RIGHT = ToyModel.noise(250, 6, 0.3);
  private static final CommandOptions WITH_REST_BLOCK = new CommandOptions(1, 10);

  @TempDir Path folder;

  @Test
  void shouldSendEachCommandOverLslAndUdpAndRecordItAsAReplayFindsIt() throws Exception {
    try (DatagramChannel socket =
            DatagramChannel.open()
                .setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20)
                .bind(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
        Rig rig =
            new Rig(
                new InProcessTransport(),
                folder,
                "json://127.0.0.1:" + socket.socket().getLocalPort())) {
      socket.configureBlocking(false);
      rig.engine.commands(WITH_REST_BLOCK);
      rig.startToy();
      Inlet outlet =
          rig.resolve(0).stream()
              .filter(s -> s.name().equals(rig.name + "-out-commands"))
              .findFirst()
              .flatMap(rig::open)
              .orElseThrow();
      double start = rig.now();
      rig.play(REST);
      rig.controls();
      datagrams(socket);
      rig.play(RIGHT);
      rig.controls();
      Path file = rig.engine.recordings().get(0);
      long count = rig.engine.commandStatus().orElseThrow().count();
      rig.engine.disconnect();

      Recording recorded = RecordingFiles.open(file);
      List<Marker> expected = commandsOffline(recorded);
      assertThat(expected)
          .hasSize((int) count)
          .extracting(Marker::text)
          .isNotEmpty()
          .containsOnly("command_right");
      assertThat(recorded.markers()).isEqualTo(expected);
      for (Marker command : expected) {
        Inlet.TextSample sample = outlet.pullText(30).orElseThrow();
        assertThat(sample.values()).containsExactly("right");
        assertThat(sample.stamp()).isCloseTo(start + (command.sample() + 1) / 250.0, within(1e-6));
      }
      assertThat(datagrams(socket))
          .filteredOn(json -> json.contains("\"command\":\"right\""))
          .hasSameSizeAs(expected);
      assertThat(rig.markers).as("what cues a calibration or learning").isEmpty();
    }
  }

  @Test
  void shouldDropTheEvidenceInAStallAndGiveNoCommandFromItsBacklog() throws Exception {
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.startToy();
      rig.engine.commands(WITH_REST_BLOCK);
      rig.play(REST);
      rig.play(RIGHT);
      assertThat(rig.lastControl().valid()).isTrue();
      assertThat(rig.engine.control().orElseThrow().command().held()).isEqualTo("right");

      rig.pass(6);
      rig.controls();
      assertThat(rig.engine.control().orElseThrow().command()).isEqualTo(CommandState.IDLE);
      assertThat(rig.engine.commandStatus().orElseThrow().held()).isNull();
      rig.send(Arrays.copyOf(RIGHT, 3 * 1400), false, t -> t - 0.4);
      rig.controls();
      Path file = rig.engine.recordings().get(0);
      rig.engine.disconnect();

      assertThat(RecordingFiles.open(file).markers())
          .isNotEmpty()
          .allMatch(marker -> marker.sample() < 20 * 250);
    }
  }

  @Test
  void shouldLeaveEveryOutputAsItWasUnlessAsked() throws Exception {
    try (Rig rig = new Rig(new InProcessTransport(), folder)) {
      rig.startToy();
      rig.play(RIGHT);

      assertThat(rig.engine.control().orElseThrow().command()).isNull();
      assertThat(rig.resolve(0))
          .extracting(StreamInfo::name)
          .containsExactlyInAnyOrder(rig.name, rig.name + "-out", rig.name + "-out-markers");
      assertThatThrownBy(() -> rig.engine.measureRest(30)).isInstanceOf(BadInputException.class);
    }
  }

  private static List<Marker> commandsOffline(Recording recording) {
    Model model = ToyModel.model(250);
    DecoderOptions options = new DecoderOptions(25, false);
    CommandDetector detector = new CommandDetector(model, options, WITH_REST_BLOCK);
    List<Marker> commands = new ArrayList<>();
    Playback.play(
        recording,
        new Decoder(model, 250, ToyModel.CHANNELS, options),
        decision -> {
          int given = detector.accept(decision);
          if (given != CommandDetector.NONE) {
            commands.add(
                new Marker(decision.sample(), CommandMarker.of(model.classNames().get(given))));
          }
        });
    return commands;
  }

  private static List<String> datagrams(DatagramChannel socket) throws IOException {
    List<String> texts = new ArrayList<>();
    ByteBuffer buffer = ByteBuffer.allocate(1024);
    while (socket.receive(buffer.clear()) != null) {
      texts.add(StandardCharsets.UTF_8.decode(buffer.flip()).toString());
    }
    return texts;
  }
}
