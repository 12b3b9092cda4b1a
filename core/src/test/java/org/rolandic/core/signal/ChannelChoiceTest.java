package org.rolandic.core.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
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
}
