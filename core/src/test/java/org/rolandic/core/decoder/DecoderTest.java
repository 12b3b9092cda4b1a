package org.rolandic.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Electrode;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Recording;
import org.rolandic.testing.ToyModel;

class DecoderTest {
  private static final DecoderOptions FIXED = new DecoderOptions(25, false);

  private record Output(long sample, double x, double left, double right, boolean valid) {}

  @ParameterizedTest
  @ValueSource(doubles = {100, 160, 250, 1000, 16_000})
  void shouldDecideAlikeForChunksOf1And7And250(double rate) {
    double[] signal = ToyModel.noise(rate, 6, 0.5);
    List<Output> single = decode(decoder(rate, DecoderOptions.DEFAULT), signal, 1);

    assertThat(decode(decoder(rate, DecoderOptions.DEFAULT), signal, 7)).isEqualTo(single);
    assertThat(decode(decoder(rate, DecoderOptions.DEFAULT), signal, 250)).isEqualTo(single);
    long step = Math.round(rate / 25);
    assertThat(single).hasSize((int) (6 * rate / step));
    for (int i = 0; i < single.size(); i++) {
      Output output = single.get(i);
      assertThat(output.sample()).isEqualTo((i + 1) * step - 1);
      assertThat(output.valid()).isEqualTo(output.sample() + 1 >= rate);
      assertThat(output.left() + output.right()).isCloseTo(1, within(1e-12));
      assertThat(Math.signum(output.x())).isEqualTo(output.valid() ? 1 : 0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 128, 160, 500, 2048})
  void shouldDecideOnASourceOfAnotherRateAsOnTheModelsOwn(double rate) {
    double[] signal = tones(rate);
    Decoder decoder = new Decoder(ToyModel.model(250), rate, ToyModel.CHANNELS, FIXED);
    List<Output> outputs = decode(decoder, signal, 1);
    List<Output> own = between(decode(decoder(250, FIXED), tones(250), 10), 500, 1000);

    assertThat(decode(new Decoder(ToyModel.model(250), rate, ToyModel.CHANNELS, FIXED), signal, 77))
        .isEqualTo(outputs);
    assertThat(outputs).hasSize((int) (4 * rate / Math.round(rate / 25)));
    assertThat(own.get(0).x()).isGreaterThan(0.5);
    assertThat(between(outputs, 2 * rate, 4 * rate))
        .allSatisfy(o -> assertThat(o.x()).isCloseTo(own.get(0).x(), within(0.005)));
    assertThat(decoder.adjustments())
        .singleElement()
        .asString()
        .contains((int) rate + " Hz", "250 Hz");
  }

  @Test
  void shouldAllocateNothingForAChunk() {
    Decoder decoder = decoder(1000, new DecoderOptions(100, true));
    double[] signal = ToyModel.noise(1000, 3, 1);
    int[] valid = {0};
    Consumer<Decision> listener = decision -> valid[0] += decision.valid() ? 1 : 0;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The first rounds load classes.
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      decoder.accept(signal, 3000, listener);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(valid[0]).isGreaterThan(1000);
    assertThat(least).isZero();
  }

  @Test
  void shouldDecideAlikeForChannelsInAnotherOrderAndSpelling() {
    double[] signal = ToyModel.noise(250, 3, 0.5);
    double[] shuffled = new double[signal.length / 3 * 4];
    int[] place = {3, 0, 2};
    for (int i = 0; i < signal.length; i++) {
      shuffled[i / 3 * 4 + place[i % 3]] = signal[i];
    }
    Decoder decoder =
        new Decoder(ToyModel.model(250), 250, named("t3", "Counter", "C4..", "EEG C3-REF"), FIXED);
    List<Output> outputs = new ArrayList<>();
    decoder.accept(shuffled, 750, decision -> outputs.add(copy(decision)));

    assertThat(outputs).isEqualTo(decode(decoder(250, FIXED), signal, 10));
  }

  @Test
  void shouldGoByPlaceWhereTheSourceHasNoNames() {
    double[] signal = ToyModel.noise(250, 3, 0.5);
    Decoder unnamed = new Decoder(ToyModel.model(250), 250, named("Ch1", "Ch2", "Ch3"), FIXED);

    assertThat(decode(unnamed, signal, 10)).isEqualTo(decode(decoder(250, FIXED), signal, 10));
  }

  @Test
  void shouldGoByPlaceWhereTheCalibrationHadNoNames() {
    double[] signal = ToyModel.noise(250, 3, 0.5);
    List<Electrode> unnamed =
        IntStream.range(0, 3)
            .mapToObj(c -> new Electrode(Channel.unnamed(c), Channel.unnamed(c), c, 10, 50))
            .toList();
    Decoder decoder =
        new Decoder(ToyModel.model(250).withElectrodes(unnamed), 250, ToyModel.CHANNELS, FIXED);

    assertThat(decode(decoder, signal, 10)).isEqualTo(decode(decoder(250, FIXED), signal, 10));
  }

  @Test
  void shouldRefuseARateTooLowForTheBandOrTheLossOfAHandAreaAndNameBoth() {
    assertThatThrownBy(() -> new Decoder(ToyModel.model(250), 64, ToyModel.CHANNELS, FIXED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("250 Hz", "64 Hz");
    assertThatThrownBy(() -> new Decoder(ToyModel.model(250), 250, named("C3", "T7"), FIXED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("needs 3", "2 (C3, T7)", "lack C4", "hand area");
  }

  @ParameterizedTest
  @CsvSource({"250,1,NaN", "250,12,NaN", "160,1,NaN", "1000,12,Infinity", "250,1,1e300"})
  void shouldBeInvalidAfterValuesThatAreNoNumbersAndThenRecover(int rate, int count, double value) {
    double[] signal = ToyModel.noise(rate, 8, 0.5);
    List<Output> clean = decode(decoder(rate, FIXED), signal, 10);
    for (int i = 0; i < count; i++) {
      signal[3 * (3 * rate + i)] = value;
    }
    List<Output> outputs = decode(decoder(rate, FIXED), signal, 10);

    assertThat(between(outputs, 3.05 * rate, 4.0 * rate))
        .noneMatch(Output::valid)
        .allMatch(o -> o.x() == 0);
    assertThat(between(outputs, 4.5 * rate, 8.0 * rate)).allMatch(Output::valid);
    assertThat(outputs.get(outputs.size() - 1).x())
        .isCloseTo(clean.get(clean.size() - 1).x(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "0,0,0.24,Flat or saturated: C3.",
    "187500,0,0.1,Flat or saturated: C3.",
    "0,0.03,0.5,Flat or saturated: C3.",
    "0,15,0.16,Artifact on C3."
  })
  void shouldNameABrokenElectrodeAndNotSteerByIt(
      double level, double gain, double delay, String problem) {
    double[] signal = ToyModel.noise(250, 12, 1);
    for (int i = 750; i < 1750; i++) {
      signal[3 * i] = level + gain * signal[3 * i];
    }
    Decoder decoder = decoder(250, FIXED);
    List<Output> outputs = new ArrayList<>(decode(decoder, Arrays.copyOf(signal, 3 * 1700), 10));
    assertThat(decoder.problems())
        .contains(problem)
        .anyMatch(p -> p.startsWith("Too much is lost"));
    outputs.addAll(decode(decoder, Arrays.copyOfRange(signal, 3 * 1700, signal.length), 10));

    assertThat(between(outputs, 750 + 250 * delay, 1750)).noneMatch(Output::valid);
    assertThat(between(outputs, 2400, 3000)).allMatch(Output::valid);
    assertThat(decoder.problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1e-6,'1,000,000 times smaller'",
    "1e6,'1,000,000 times larger'",
    "1e3,'1,000 times larger'"
  })
  void shouldAdjustAndNameTheScaleOfASignalInAnotherUnit(double scale, String words) {
    double[] signal = Arrays.stream(ToyModel.noise(250, 4, 1)).map(v -> v * scale).toArray();
    Recording recording =
        new ArrayRecording("file", 250, ToyModel.CHANNELS, signal, List.of(), List.of());

    Decoder decoder = decoder(250, FIXED);
    List<Output> outputs = new ArrayList<>();
    Playback.play(recording, decoder, decision -> outputs.add(copy(decision)));
    List<Output> clean = decode(decoder(250, FIXED), ToyModel.noise(250, 4, 1), 10);

    assertThat(decoder.adjustments()).singleElement().asString().contains("scale", words);
    assertThat(between(outputs, 0, 365)).noneMatch(Output::valid);
    assertThat(between(outputs, 375, 1000)).allMatch(Output::valid);
    assertThat(outputs.get(99).x()).isCloseTo(clean.get(99).x(), within(1e-6));
  }

  @Test
  void shouldNotSteerByASurgeThatNoElectrodeShowsAndAcceptALevelThatStays() {
    double[] signal = ToyModel.noise(250, 60, 1);
    Arrays.setAll(signal, i -> signal[i] * (i % 3 > 0 ? 1 : i < 3 * 2500 ? 0.2 : 2.3));
    Decoder decoder = decoder(250, FIXED);
    List<Output> outputs = new ArrayList<>(decode(decoder, Arrays.copyOf(signal, 3 * 3000), 10));
    assertThat(decoder.problems()).singleElement().asString().contains("Artifact in the filtered");
    outputs.addAll(decode(decoder, Arrays.copyOfRange(signal, 3 * 3000, signal.length), 10));

    assertThat(between(outputs, 250, 2500)).allMatch(Output::valid);
    assertThat(between(outputs, 2625, 4500)).noneMatch(Output::valid);
    assertThat(between(outputs, 14_000, 15_000)).allMatch(Output::valid);
  }

  @Test
  void shouldNotTakeARhythmThatSwellsUnderOneOfFewElectrodesForNoise() {
    double[] signal = ToyModel.noise(250, 20, 1);
    for (int t = 2500; t < 3500; t++) {
      signal[3 * t] += 50 * Math.sin(2 * Math.PI * 11 * t / 250);
    }
    Model toy = ToyModel.model(250);
    List<Electrode> calibrated =
        toy.electrodes().stream()
            .map(
                e ->
                    new Electrode(
                        e.label(),
                        e.label(),
                        e.sourceIndex(),
                        10,
                        80,
                        IntStream.range(0, 3)
                            .mapToObj(c -> c == e.sourceIndex() ? 100.0 : 0)
                            .toList(),
                        2))
            .toList();
    Decoder decoder = new Decoder(toy.withElectrodes(calibrated), 250, ToyModel.CHANNELS, FIXED);

    assertThat(between(decode(decoder, signal, 10), 250, 5000)).allMatch(Output::valid);
  }

  @Test
  void shouldTakeOnlyATenfoldRiseOfTheFiltersPowerForASurge() {
    double[][] levels = {{0, 0}};
    FilteredPowerGuard guard = new FilteredPowerGuard(levels);
    List<Boolean> surging = new ArrayList<>();
    for (double power : new double[] {1, 8, 0.01, 14, 1}) {
      Arrays.fill(levels[0], Math.log(power));
      guard.review(surging.isEmpty() ? 30 : 0.04);
      surging.add(guard.surging());
    }

    assertThat(surging).containsExactly(false, false, false, true, false);
  }

  @Test
  void shouldRefillTheWindowAfterAGapWhateverTheNewOffset() {
    double[] signal = ToyModel.noise(250, 6, 0.5);
    Arrays.setAll(signal, i -> signal[i] + (i >= 3 * 750 ? 100_000 : 0));
    Recording recording =
        new ArrayRecording(
            "file", 250, ToyModel.CHANNELS, signal, List.of(), List.of(new Gap(750, 2)));
    List<Output> outputs = new ArrayList<>();
    Playback.play(recording, decoder(250, FIXED), decision -> outputs.add(copy(decision)));

    assertThat(between(outputs, 750, 995)).noneMatch(Output::valid);
    assertThat(between(outputs, 1000, 1500)).allMatch(o -> o.x() > 0);
  }

  /** Four seconds with a tone on each channel, C3's the weakest. */
  private static double[] tones(double rate) {
    double[] signal = new double[3 * (int) (4 * rate)];
    for (int t = 0; t < signal.length / 3; t++) {
      for (int c = 0; c < 3; c++) {
        signal[3 * t + c] = (10 + 4 * c) * Math.sin(2 * Math.PI * (10 + 7 * c) * t / rate);
      }
    }
    return signal;
  }

  private static List<Output> between(List<Output> outputs, double from, double to) {
    List<Output> stretch =
        outputs.stream().filter(o -> o.sample() >= (long) from && o.sample() < (long) to).toList();
    assertThat(stretch).isNotEmpty();
    return stretch;
  }

  private static List<Channel> named(String... labels) {
    return Arrays.stream(labels).map(Channel::eeg).toList();
  }

  private static Decoder decoder(double rate, DecoderOptions options) {
    return new Decoder(ToyModel.model(rate), rate, ToyModel.CHANNELS, options);
  }

  private static List<Output> decode(Decoder decoder, double[] signal, int chunk) {
    List<Output> outputs = new ArrayList<>();
    for (int at = 0; at < signal.length; at += 3 * chunk) {
      double[] part = Arrays.copyOfRange(signal, at, Math.min(signal.length, at + 3 * chunk));
      decoder.accept(part, part.length / 3, decision -> outputs.add(copy(decision)));
    }
    return outputs;
  }

  private static Output copy(Decision d) {
    return new Output(d.sample(), d.x(), d.probability(0), d.probability(1), d.valid());
  }
}
