package org.rolandic.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.Text;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.SampleFormat;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.testing.Await;
import org.rolandic.testing.ToyModel;

/** Amplifiers whose samples come in bursts, at another rate than declared, or with odd stamps. */
class SourceTimingTest {
  private static final double[] RIGHT = ToyModel.noise(250, 12, 0.5);

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(new InProcessTransport(), folder);
  }

  @AfterEach
  void stop() throws Exception {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({"0.4,true", "0.5,true", "1,false"})
  void shouldGiveControlThroughBurstsAndNameTheirDelay(double seconds, boolean stampedOnArrival) {
    rig.startToy();
    sendBursts(7, seconds, stampedOnArrival);
    int settled = rig.controls().size();
    sendBursts(2, seconds, stampedOnArrival);

    assertThat(rig.controls().stream().skip(settled))
        .hasSize((int) (2 * seconds * 25))
        .allMatch(c -> c.valid() && c.x() > 0);
    assertThat(rig.engine.status().problems()).isEmpty();
    assertThat(rig.engine.status().warnings())
        .singleElement()
        .asString()
        .contains("bursts " + Text.number(seconds) + " s apart");

    rig.pass(1.6 * seconds);
    assertThat(rig.lastControl().valid()).isFalse();
    assertThat(rig.engine.status().link()).isEqualTo(EngineStatus.Link.LOST);
  }

  @Test
  void shouldGoNeutralWithinHalfASecondOnAPromptSourceThatHasStalledOrBurstBefore() {
    rig.startToy();
    sendBursts(4, 1, false);
    for (int stall = 0; stall < 3; stall++) {
      rig.pass(1);
      sendChunks(1.6, 0.08, t -> t);
    }
    assertThat(rig.lastControl().valid()).isTrue();

    rig.pass(0.4);

    assertThat(rig.lastControl().valid()).isFalse();
  }

  @Test
  void shouldWarnWithBothRatesWhenFarMoreSamplesArrive() {
    rig.startToy();
    Await.until(
        "it warns",
        () -> {
          rig.moveClock(0.1);
          rig.send(Arrays.copyOf(RIGHT, 3 * 50), false, t -> t);
          return !rig.engine.status().warnings().isEmpty();
        });

    assertThat(rig.engine.status().warnings())
        .singleElement()
        .asString()
        .containsPattern("250 Hz, but (4[89]|5[012])\\d samples");
  }

  @ParameterizedTest
  @CsvSource({"-5,5 s behind", "3,3 s ahead"})
  void shouldWarnWhenTheStampsAreSecondsFromTheCues(double skew, String expected) {
    rig.startToy();
    Await.until(
        "it warns",
        () -> {
          rig.send(Arrays.copyOf(RIGHT, 3 * 50), true, t -> t + skew);
          return !rig.engine.status().warnings().isEmpty();
        });
    assertThat(rig.engine.status().warnings()).singleElement().asString().contains(expected);

    rig.engine.mark("769", rig.now() + skew);
    rig.engine.mark("770", rig.now() + skew);
    assertThat(rig.engine.status().warnings()).as("with cues on the signal's clock").isEmpty();
  }

  /** Unix time in ms and ns; ms since a start; a sample counter; a constant. */
  @ParameterizedTest
  @CsvSource({"1.7e12,1e3", "1.7e18,1e9", "0,1e3", "0,250", "1,0"})
  void shouldRecordEachCueOnItsSampleWhateverTheStampsCount(double base, double perSecond) {
    rig.startToy();
    for (int cue = 0; cue < 12; cue++) {
      sendChunks(2, 0.2, t -> base + t * perSecond);
      rig.engine.mark("769", rig.now());
      rig.engine.recordings();
    }
    sendChunks(2, 0.2, t -> base + t * perSecond);

    assertThat(rig.lastControl()).matches(c -> c.valid() && Math.abs(c.time() - rig.now()) < 0.01);
    Recording recorded = rig.recorded();
    assertThat(recorded.markers()).hasSize(12);
    for (int cue = 0; cue < 12; cue++) {
      assertThat(recorded.markers().get(cue).sample()).isCloseTo(500L * cue + 499, within(2L));
    }
    assertThat(recorded.gaps()).allMatch(gap -> gap.sample() < 400);
  }

  @Test
  void shouldMeasureTheRateOfAnOutletThatDeclaresNone() {
    rig.use(ToyModel.model(250));
    var connected = rig.engine.connect(new SourceRequest(null, null, ChannelRequest.AUTOMATIC));
    try (Outlet amplifier =
        rig.publish(
            StreamInfo.describe(rig.name, "EEG", 0, SampleFormat.FLOAT32, ToyModel.CHANNELS, ""))) {
      Await.until("it listens", amplifier::hasConsumers);
      double[] stamps =
          IntStream.range(0, 3000).mapToDouble(i -> rig.now() - 12 + i / 250.0).toArray();
      amplifier.push(RIGHT, stamps, stamps.length);
      connected.join();

      Await.until(
          "it gives control", () -> rig.engine.control().filter(c -> c.x() > 0).isPresent());
      assertThat(rig.engine.status().stream().info().rate()).isEqualTo(250);
      assertThat(rig.recorded().rate()).isEqualTo(250);
    }
  }

  @Test
  void shouldGiveControlOnVoltsWithTheUnitZero() {
    rig.use(ToyModel.model(250));
    var unused = rig.engine.connect(new SourceRequest(rig.name, null, ChannelRequest.AUTOMATIC));
    rig.plugIn(
        StreamInfo.describe(
            rig.name,
            "eeg",
            250,
            SampleFormat.DOUBLE64,
            ToyModel.LABELS.stream().map(label -> new Channel(label, "eeg", "0")).toList(),
            "MNE-LSL"));

    rig.play(Arrays.stream(RIGHT, 0, 3 * 1000).map(v -> v / 1e6).toArray());

    assertThat(rig.lastControl().x()).isPositive();
  }

  private void sendBursts(int count, double seconds, boolean stampedOnArrival) {
    for (int i = 0; i < count; i++) {
      rig.pass(seconds);
      rig.send(
          Arrays.copyOf(RIGHT, 3 * (int) (250 * seconds)),
          false,
          t -> stampedOnArrival ? rig.now() : t);
    }
  }

  private void sendChunks(double seconds, double chunkSeconds, DoubleUnaryOperator stampAt) {
    int values = 3 * (int) Math.round(250 * chunkSeconds);
    for (int at = 0; at < 3 * 250 * seconds; at += values) {
      rig.send(Arrays.copyOfRange(RIGHT, at, at + values), true, stampAt);
    }
  }
}
