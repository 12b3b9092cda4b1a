package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.GenericModel;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelChoice;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.recording.RecordingFiles;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.protocol.udp.Control;
import org.rolandic.server.cli.Rolandic;
import org.rolandic.server.live.EngineStatus.Link;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

class EngineTest {
  private static final double[] RIGHT = ToyModel.noise(250, 2, 0.5);

  @TempDir Path folder;
  private Rig rig;

  @AfterEach
  void stop() throws Exception {
    rig.close();
  }

  @Test
  void shouldStampEachDecisionWithItsNewestSample() {
    start(new InProcessTransport());
    double start = rig.now();
    rig.play(RIGHT);

    assertThat(rig.controls())
        .hasSize(50)
        .allSatisfy(
            c -> assertThat(c.time()).isCloseTo(start + 0.04 * (double) c.seq(), within(1e-9)));
    assertThat(rig.engine.status().link()).isEqualTo(Link.SCORING);
    assertThat(rig.engine.status().latency().count()).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"same", "another"})
  void shouldGoNeutralOnEverySinkWhenTheSourceDiesAndResumeWhenItReturns(String sourceId)
      throws IOException {
    try (DatagramSocket socket =
        new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      socket.setSoTimeout(30_000);
      start(Rolandic.lsl(), "bci2000://127.0.0.1:" + socket.getLocalPort());
      rig.play(RIGHT);
      assertThat(rig.lastControl().x()).isPositive();

      rig.unplug();
      rig.pass(0.4);

      assertThat(rig.lastControl())
          .matches(c -> !c.valid() && c.x() == 0 && c.probabilities()[0] == 0.5);
      DatagramPacket packet = new DatagramPacket(new byte[64], 64);
      for (int i = 0; i < 2 * 50 + 1; i++) {
        socket.receive(packet);
      }
      assertThat(new String(packet.getData(), 0, packet.getLength(), StandardCharsets.US_ASCII))
          .isEqualTo("Signal(0,0) 0\n");
    }
    assertThat(rig.engine.status().link()).isEqualTo(Link.LOST);
    assertThat(rig.engine.status().problems()).singleElement().asString().contains("lost");

    rig.pass(3);
    rig.plugInToy(sourceId);
    rig.play(RIGHT);

    assertThat(rig.lastControl().x()).isPositive();
    assertThat(rig.engine.status().stream().interruptions()).isOne();
    assertThat(rig.engine.recordings()).hasSize(1);
    Recording recorded = RecordingFiles.open(rig.engine.recordings().get(0));
    assertThat(recorded.samples()).isEqualTo(1000);
    assertThat(recorded.gaps()).extracting(Gap::sample).containsExactly(500L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void shouldCatchUpAfterAStallWithoutPlayingOldDecisions(boolean trueStamps) {
    start(new InProcessTransport());
    rig.play(RIGHT);
    rig.pass(2);
    int before = rig.controls().size();

    for (int chunk = 0; chunk < 50; chunk++) {
      double age = trueStamps ? (49 - chunk) * 0.04 : 0;
      rig.send(Arrays.copyOfRange(RIGHT, 30 * chunk, 30 * chunk + 30), false, t -> t - age);
    }
    List<Control> late = rig.controls().stream().skip(before).toList();
    rig.play(RIGHT);

    assertThat(late).hasSizeLessThanOrEqualTo(6).allMatch(c -> c.time() > rig.now() - 2.25);
    assertThat(rig.controls().subList(before + late.size(), rig.controls().size()))
        .hasSize(50)
        .last()
        .matches(Control::valid);
    assertThat(RecordingFiles.open(rig.engine.recordings().get(0)).samples()).isEqualTo(1500);
  }

  @Test
  void shouldGoNeutralInAShortStallAndYetLetACalibrationGoOn() {
    start(new InProcessTransport());
    rig.play(RIGHT);

    rig.pass(1);
    assertThat(rig.lastControl().valid()).isFalse();
    assertThat(rig.engine.flowing()).isTrue();
    rig.pass(1);
    assertThat(rig.engine.flowing()).isFalse();
  }

  @Test
  void shouldShapeTheOutputButNotTheNeutralValue() {
    start(new InProcessTransport());
    rig.engine.shape(new Shaping(0.5, -0.1, 0.2, 0));
    rig.play(RIGHT);

    assertThat(rig.controls().get(0)).matches(c -> c.x() == 0 && c.y() == 0);
    assertThat(rig.lastControl().x())
        .isCloseTo(
            0.5 * (rig.lastControl().probabilities()[1] - rig.lastControl().probabilities()[0])
                - 0.1,
            within(1e-9));
    assertThat(rig.lastControl().y()).isEqualTo(0.2);
  }

  @Test
  void shouldDecideAlikeOnDeclaredVoltsAndRecordThemAsTheyCame() {
    start(new InProcessTransport());
    rig.play(RIGHT);
    double microvolts = rig.lastControl().x();
    rig.unplug();
    rig.pass(1);
    List<Channel> volts =
        ToyModel.LABELS.stream().map(label -> new Channel(label, "EEG", "volts")).toList();
    rig.plugIn(StreamInfo.describe(rig.name, "EEG", 250, SampleFormat.DOUBLE64, volts, ""));
    rig.play(Arrays.stream(RIGHT).map(v -> v / 1e6).toArray());

    assertThat(rig.lastControl().x()).isCloseTo(microvolts, within(1e-9));
    assertThat(ArrayRecording.copyOf(RecordingFiles.open(rig.engine.recordings().get(1))).values())
        .containsExactly(RIGHT, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"100,3", "16000,3", "16000,512"})
  void shouldScoreAndRecordTheSmallestAndLargestAmplifiers(int rate, int width) {
    rig = new Rig(Rolandic.lsl(), folder);
    rig.use(ToyModel.model(rate));
    var connected = rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
    List<Channel> channels =
        IntStream.range(0, width)
            .mapToObj(c -> c < 3 ? ToyModel.CHANNELS.get(c) : Channel.eeg("E" + c))
            .toList();
    rig.plugIn(StreamInfo.describe(rig.name, "EEG", rate, SampleFormat.FLOAT32, channels, ""));
    connected.join();
    double[] toy = ToyModel.noise(rate, 1.2, 0.5);
    rig.play(
        IntStream.range(0, toy.length / 3 * width)
            .mapToDouble(i -> toy[i / width * 3 + i % width % 3])
            .toArray());

    assertThat(rig.controls()).hasSize(30);
    assertThat(rig.lastControl().x()).isPositive();
    assertThat(RecordingFiles.open(rig.engine.recordings().get(0)).samples())
        .isEqualTo(toy.length / 3);
  }

  @Test
  void shouldNameAFlatElectrodeInTheStatus() {
    start(new InProcessTransport());
    rig.play(RIGHT);
    rig.play(ToyModel.noise(250, 3, 0));

    assertThat(rig.lastControl().valid()).isFalse();
    assertThat(rig.engine.status().problems()).contains("Flat or saturated: C3.");
  }

  @Test
  void shouldScoreAtAnotherRateOnTheSameOutletAndSaySo() {
    rig = new Rig(new InProcessTransport(), folder);
    rig.use(ToyModel.model(160));
    var connected = rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
    rig.plugInToy("");
    connected.join();
    rig.play(ToyModel.noise(250, 6, 0.5));

    assertThat(rig.controls()).hasSize(150).last().matches(c -> c.x() > 0);

    assertThat(rig.engine.status().adjustments())
        .anyMatch(text -> text.contains("160") && text.contains("250"));
  }

  @Test
  void shouldWarnWithBothRatesWhenFarFewerSamplesArrive() {
    start(new InProcessTransport());
    Await.until(
        "it warns",
        () -> {
          rig.pass(0.1);
          rig.send(Arrays.copyOf(RIGHT, 75), true, t -> t);
          return !rig.engine.status().warnings().isEmpty();
        });

    assertThat(rig.engine.status().warnings())
        .singleElement()
        .asString()
        .containsPattern("250 Hz, but only 12\\d samples");
  }

  @Test
  void shouldListTwoStreamsThatMatchAndTakeTheOneThatIsPicked() {
    rig = new Rig(new InProcessTransport(), folder);
    Outlet first =
        rig.publish(
            StreamInfo.describe(
                "amp", "EEG", 250, SampleFormat.FLOAT32, ToyModel.CHANNELS, "serial-1"));
    Outlet second =
        rig.publish(
            StreamInfo.describe(
                "amp", "EEG", 250, SampleFormat.FLOAT32, ToyModel.CHANNELS, "serial-2"));
    var undecided = rig.engine.connect(new SourceRequest("amp", null, ChannelRequest.AUTOMATIC));
    Await.until(
        "both are listed",
        () ->
            rig.engine
                .status()
                .problems()
                .toString()
                .matches(".*2 streams match.*serial-\\d.*serial-\\d.*"));

    assertThat(undecided).isNotDone();
    rig.engine.connect(new SourceRequest("serial-2", null, ChannelRequest.AUTOMATIC)).join();
    assertThat(second.hasConsumers()).isTrue();
    second.close();
    Await.until(
        "it has looked again",
        () -> rig.engine.status().problems().toString().contains("in sight: amp"));

    assertThat(first.hasConsumers()).as("another person's amplifier").isFalse();
  }

  @Test
  void shouldRefuseAModelThatDoesNotFitAndKeepTheOldOne() {
    start(new InProcessTransport());
    Model elsewhere =
        GenericModel.of(
            250,
            ChannelChoice.of(
                Stream.of("CP3", "CP4", "FC3", "FC4").map(Channel::eeg).toList(),
                new double[0],
                ChannelRequest.AUTOMATIC),
            List.of(),
            GenericModel.DEFAULT_INTERVAL,
            Map.of());

    assertThatThrownBy(() -> rig.engine.useModel(elsewhere))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("CP3");
    rig.play(RIGHT);
    assertThat(rig.lastControl().valid()).isTrue();
  }

  @Test
  void shouldSendNothingBeforeTheFirstDecisionThoughTheModelChanges() {
    rig = new Rig(new InProcessTransport(), folder);
    rig.engine.useModel(ToyModel.model(160));
    rig.use(ToyModel.model(250));
    rig.pass(1);

    assertThat(rig.controls()).isEmpty();
  }

  @Test
  void shouldGiveAStateAndAReasonThatAgreeWhileTheSignalComesAndGoes() {
    start(new InProcessTransport());
    rig.play(RIGHT);
    Random random = new Random(1);
    rig.jitter.set(() -> random.nextInt(2));

    assertThat(Stream.generate(rig.engine::status).limit(50))
        .allMatch(
            s ->
                (s.link() == EngineStatus.Link.LOST) == s.problems().toString().contains("is lost"))
        .extracting(EngineStatus::link)
        .contains(EngineStatus.Link.LOST, EngineStatus.Link.SCORING);
    rig.jitter.remove();
  }

  @Test
  void shouldLeaveReceiversOnNeutralWhenItDisconnects() {
    start(new InProcessTransport());
    rig.play(RIGHT);
    rig.engine.disconnect();

    assertThat(rig.lastControl()).matches(c -> !c.valid() && c.x() == 0);
  }

  private void start(Transport wire, String... udp) {
    rig = new Rig(wire, folder, udp);
    rig.startToy();
  }
}
