package org.rolandic.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.BadInputException;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.testing.Await;
import org.rolandic.testing.Prerequisites;
import org.rolandic.testing.Python;
import org.rolandic.testing.ToyModel;

/** {@code serve} as a process, between programs that we did not write. */
class ServeOverLslTest {
  /** What came back when pylsl played a recording, and how many stalls the server counted. */
  private record Trip(JsonNode lsl, List<JsonNode> datagrams, int stalls) {}

  private final String name = Rolandic.uniqueName();

  @TempDir Path folder;

  @BeforeEach
  void needLiblsl() {
    Rolandic.lsl();
  }

  @Test
  void shouldGivePylslAndUdpTheDecisionsOfScoreOnARealRecording() throws Exception {
    Path file = Prerequisites.recording("fists/S002R12.edf");
    Path model = folder.resolve("S002.json");
    Rolandic.run(
            "train",
            Prerequisites.recording("fists/S002R04.edf"),
            Prerequisites.recording("fists/S002R08.edf"),
            "--class",
            "left=T1",
            "--class",
            "right=T2",
            "--method",
            "csp",
            "--out",
            model)
        .succeeded();
    List<double[]> scored =
        Rolandic.run("score", file, "--model", model)
            .succeeded()
            .out()
            .lines()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();

    // If the machine pauses, the server takes that for a stall and rightly leaves decisions out.
    Trip trip = roundTrip(file, model, scored.size());
    for (int again = 0; again < 2 && trip.stalls() > 0; again++) {
      trip = roundTrip(file, model, scored.size());
    }
    JsonNode lsl = trip.lsl();

    assertThat(trip.stalls()).as("stalls, in the last of three tries").isZero();
    assertThat(lsl.path("type").asText()).isEqualTo("MentalState");
    assertThat(lsl.path("float32").asBoolean()).isTrue();
    assertThat(lsl.path("labels"))
        .extracting(JsonNode::asText)
        .containsExactly("x", "y", "p_left", "p_right", "valid");
    assertThat(scored).hasSize(3280);
    for (int i = 0; i < scored.size(); i++) {
      double[] expected = Arrays.copyOfRange(scored.get(i), 2, 7);
      double[] row =
          lsl.path("rows").get(i).valueStream().mapToDouble(JsonNode::doubleValue).toArray();
      assertThat(Arrays.copyOfRange(row, 1, 6))
          .as("over LSL, decision %d", i)
          .containsExactly(expected, within(1e-6));
      // The stamp includes the measured offset between the two clocks. A sample lasts 6 ms.
      assertThat(row[0]).isCloseTo(scored.get(i)[1], within(0.003));
      JsonNode udp = trip.datagrams().get(i);
      assertThat(udp.path("seq").asInt()).isEqualTo(i + 1);
      assertThat(
              Stream.of("/x", "/y", "/p/left", "/p/right", "/valid")
                  .mapToDouble(at -> udp.at(at).asDouble())
                  .toArray())
          .as("over UDP, decision %d", i)
          .containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void shouldLeaveARecordingThatOpensAfterKill9() throws IOException {
    Path data = folder.resolve("data");
    try (Rolandic serve = serve(toyModel(250));
        Outlet amplifier = toyAmplifier()) {
      Await.until("it connects", amplifier::hasConsumers);
      double now = Rolandic.lsl().now();
      amplifier.push(
          ToyModel.noise(250, 4, 1),
          IntStream.range(0, 1000).mapToDouble(i -> now + i / 250.0).toArray(),
          1000);
      serve.await("Recording to");
      Await.until(
          "it is on the disk, with no more to push it there",
          () -> data.toFile().listFiles()[0].length() > 0 && samplesIn(data) == 1000);
    }

    JsonNode streams =
        new ObjectMapper()
            .readTree(Python.run("pyxdf_streams.py", "", data.toFile().listFiles()[0]));
    assertThat(streams.at("/EEG/column")).hasSize(1000);
  }

  @Test
  void shouldWaitForItsStreamAndRefuseOneThatTheModelDoesNotFit() {
    try (Rolandic serve = serve(toyModel(250))) {
      serve.await("Waiting for the stream '" + name + "'");
      try (Outlet amplifier =
          Rolandic.lsl()
              .publish(
                  StreamInfo.describe(
                      name, "EEG", 64, SampleFormat.FLOAT32, ToyModel.CHANNELS, ""))) {
        serve.finish().assertRefused("64 Hz", "250 Hz");
      }
    }
  }

  private Trip roundTrip(Path file, Path model, int decisions) throws Exception {
    try (DatagramSocket socket =
            new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        Rolandic serve =
            serve(
                model,
                "-Duser.language=de",
                "--udp",
                "json://127.0.0.1:" + socket.getLocalPort())) {
      socket.setReceiveBufferSize(1 << 22);
      var datagrams =
          CompletableFuture.supplyAsync(
              () -> receive(socket, decisions), task -> new Thread(task).start());
      URI console = URI.create(serve.await("http://\\S+"));
      ObjectMapper json = new ObjectMapper();
      JsonNode lsl =
          json.readTree(
              Python.run("pylsl_round_trip.py", "", file, name, name + "-out", decisions));
      try (InputStream status = console.resolve("/api/status").toURL().openStream()) {
        int stalls = json.readTree(status).requiredAt("/stream/interruptions").asInt();
        Trip trip = new Trip(lsl, datagrams.get(), stalls);
        assertThat(serve.stop().succeeded().err()).doesNotContain("\tat ");
        return trip;
      }
    }
  }

  private static long samplesIn(Path data) {
    try {
      return RecordingFiles.open(data.toFile().listFiles()[0].toPath()).samples();
    } catch (BadInputException e) {
      return 0;
    }
  }

  private Outlet toyAmplifier() {
    return Rolandic.lsl()
        .publish(
            StreamInfo.describe(name, "EEG", 250, SampleFormat.FLOAT32, ToyModel.CHANNELS, ""));
  }

  private Path toyModel(double rate) {
    ModelFile.write(ToyModel.model(rate), folder.resolve("toy.json"), false);
    return folder.resolve("toy.json");
  }

  private Rolandic serve(Path model, String... more) {
    Stream<Object> usual =
        Stream.of(
            "serve",
            "--model",
            model,
            "--stream",
            name,
            "--name",
            name + "-out",
            "--port",
            0,
            "--dir",
            folder.resolve("data"));
    return Rolandic.start(Stream.concat(usual, Arrays.stream(more)).toArray());
  }

  private static List<JsonNode> receive(DatagramSocket socket, int count) {
    try {
      List<JsonNode> all = new ArrayList<>();
      ObjectMapper json = new ObjectMapper();
      while (all.size() < count) {
        DatagramPacket packet = new DatagramPacket(new byte[512], 512);
        socket.receive(packet);
        all.add(json.readTree(packet.getData(), 0, packet.getLength()));
      }
      return all;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
