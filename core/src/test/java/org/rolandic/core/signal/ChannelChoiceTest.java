package org.rolandic.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.BadInputException;

class ChannelChoiceTest {
  private static final List<Channel> UNNAMED =
      IntStream.range(0, 7).mapToObj(c -> new Channel(Channel.unnamed(c), "", "")).toList();

  @Test
  void shouldTellEegFromFlatChannelsCountersClocksAndTriggersByBehaviour() {
    Random random = new Random(1);
    double[] samples =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    DoubleStream.of(
                        random.nextGaussian(),
                        0,
                        i % 128,
                        1.7e9 + i / 250.0,
                        i % 300 < 5 ? 769 : -1,
                        Math.rint(4200 + 5 * random.nextGaussian()),
                        1e5 + 3.0 * i + random.nextGaussian()))
            .flatMapToDouble(row -> row)
            .toArray();

    ChannelChoice choice = ChannelChoice.of(UNNAMED, samples, ChannelRequest.AUTOMATIC);

    assertThat(choice.picked()).containsExactly(0, 5, 6);
    assertThat(choice.summary())
        .contains("3 of 7", "Ch2 (is flat)", "Ch3, Ch4 (each is a counter", "Ch5 (is a trigger");
  }

  @Test
  void shouldLeaveOutWhatIsTypedOrNamedAsSomethingElse() {
    List<Channel> channels =
        List.of(
            Channel.eeg("C3"),
            new Channel("X", "ACC", ""),
            Channel.eeg("HEOG"),
            Channel.eeg("Trig1"),
            Channel.eeg("EXG Channel 0"),
            new Channel("A1", "", ""),
            Channel.eeg("Timestamp"),
            Channel.eeg("AccX"),
            Channel.eeg("TP9"),
            Channel.eeg("SampleCounter"));

    assertThat(ChannelChoice.of(channels, new double[0], ChannelRequest.AUTOMATIC).pickedChannels())
        .extracting(Channel::label)
        .containsExactly("C3", "EXG Channel 0", "A1", "TP9");
  }

  @Test
  void shouldNameThePickedChannelsInTheOrderGiven() {
    ChannelRequest request = new ChannelRequest(List.of("5-6", "ch1"), List.of("C3", "C4", "Cz"));

    ChannelChoice choice = ChannelChoice.of(UNNAMED, new double[0], request);

    assertThat(choice.picked()).containsExactly(4, 5, 0);
    assertThat(choice.channels())
        .extracting(Channel::label)
        .containsExactly("Cz", "Ch2", "Ch3", "Ch4", "C3", "C4", "Ch7");
  }

  @ParameterizedTest
  @CsvSource({"1-8,,1-7", "0,,1-7", "Oz,,no channel 'Oz'", "1-3,C3,1 labels for 3"})
  void shouldRefuseARequestThatDoesNotFit(String pick, String label, String words) {
    ChannelRequest request =
        new ChannelRequest(List.of(pick), label == null ? List.of() : List.of(label));

    assertThatThrownBy(() -> ChannelChoice.of(UNNAMED, new double[0], request))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void shouldLeaveOutAnUnnamedAccelerometerButNoEegInAnyUnit() {
    Random random = new Random(1);
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(7000).toArray();
    double[] withSensors =
        IntStream.range(0, 7000)
            .mapToDouble(i -> i % 7 < 3 ? 10 * noise[i] : 1 + 0.02 * noise[i])
            .toArray();
    ChannelChoice choice = ChannelChoice.of(UNNAMED, withSensors, ChannelRequest.AUTOMATIC);
    assertThat(choice.picked()).containsExactly(0, 1, 2);
    assertThat(choice.summary()).contains("motion sensor");
    for (double unit : new double[] {1e-6, 1e-3, 1}) {
      double[] mostlyLoose =
          IntStream.range(0, 7000)
              .mapToDouble(i -> unit * (i % 7 < 3 ? 10 : 1000) * noise[i])
              .toArray();
      assertThat(ChannelChoice.of(UNNAMED, mostlyLoose, ChannelRequest.AUTOMATIC).leftOut())
          .isEmpty();
    }
  }

  @Test
  void shouldKeepAnElectrodeThatIsFlatOnlyAtFirstAndLeaveOutOneMarkedAsBad() {
    Random random = new Random(1);
    double[] values =
        IntStream.range(0, 3 * 6000)
            .mapToDouble(
                i -> i % 3 == 1 || (i % 3 == 0 && i < 3 * 1500) ? 187_500 : random.nextGaussian())
            .toArray();
    List<Channel> channels =
        List.of(Channel.eeg("C3"), Channel.eeg("Cz"), Channel.eeg("C4").withType(Channel.BAD_TYPE));
    Recording recording = new ArrayRecording("run", 100, channels, values, List.of(), List.of());

    assertThat(ChannelChoice.of(recording, ChannelRequest.AUTOMATIC).leftOut())
        .isEqualTo(Map.of(1, "is flat", 2, "is marked as bad"));
  }
}
