package org.rolandic.core.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rolandic.core.repair.SimulatedCap.LABELS;
import static org.rolandic.core.repair.SimulatedCap.RATE;
import static org.rolandic.core.repair.SimulatedCap.at;
import static org.rolandic.core.repair.SimulatedCap.channels;
import static org.rolandic.core.repair.SimulatedCap.decode;
import static org.rolandic.core.repair.SimulatedCap.decoder;
import static org.rolandic.core.repair.SimulatedCap.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.repair.SimulatedCap.Fault;
import org.rolandic.core.repair.SimulatedCap.Knowledge;
import org.rolandic.core.repair.SimulatedCap.Output;
import org.rolandic.core.signal.Channel;

class AnotherSetupTest {
  private static final Fault NONE = (t, sample) -> {};
  private static final DecodedRun CLEAN = run(decoder(Knowledge.COVARIANCE), NONE);

  @ParameterizedTest
  @CsvSource({
    "Cz,is now Cz",
    "C3,is now C3",
    "T7 T8,not the calibration's",
    "all,not the calibration's"
  })
  void shouldRestoreTheCalibrationsReference(String sites, String words) {
    int[] reference =
        (sites.equals("all") ? LABELS : List.of(sites.split(" ", -1)))
            .stream().mapToInt(SimulatedCap::at).toArray();
    Decoder decoder = decoder(Knowledge.COVARIANCE);
    DecodedRun changed = run(decoder, (t, v) -> subtractMean(v, reference));

    assertThat(changed.between(5, 40)).allMatch(o -> o.valid() && o.leftOut().isEmpty());
    assertThat(changed.largestChange(CLEAN, 12, 40)).isLessThan(0.1);
    assertThat(decoder.adjustmentsSoFar()).singleElement().asString().contains("reference", words);
  }

  @Test
  void shouldReturnToTheCalibrationsReferenceWhenTheSignalDoes() {
    Decoder decoder = decoder(Knowledge.COVARIANCE);
    DecodedRun changed =
        run(decoder, (t, v) -> subtractMean(v, t < 15 ? new int[] {at("Cz")} : new int[0]));

    assertThat(changed.largestChange(CLEAN, 30, 40)).isLessThan(1e-6);
    assertThat(decoder.adjustments()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "COVARIANCE,0,24,larger",
    "COVARIANCE,0,2.5,larger",
    "COVARIANCE,10,0.25,smaller",
    "COVARIANCE,10,0.1,smaller",
    "COVARIANCE,10,1000,'1,000 times larger'",
    "AMPLITUDES,10,0.1,smaller",
    "AMPLITUDES,0,1e-6,'1,000,000 times smaller'",
    "NOTHING,10,1e-6,'smaller than at the start'"
  })
  void shouldGoOnAtAnotherGainAndSaySo(
      Knowledge knowledge, double from, double gain, String words) {
    Decoder decoder = decoder(knowledge);
    DecodedRun changed =
        run(decoder, (t, v) -> Arrays.setAll(v, c -> v[c] * (t < from ? 1 : gain)));

    assertThat(changed.between(from + 9, 40)).allMatch(Output::valid);
    assertThat(decoder.adjustments()).singleElement().asString().contains(words);
    assertThat(changed.largestChange(CLEAN, 30, 40)).isLessThan(0.05);
  }

  @ParameterizedTest
  @EnumSource(names = {"COVARIANCE", "AMPLITUDES"})
  void shouldBringTheSignalToTheExpectedAmplitudeWhileItFades(Knowledge knowledge) {
    var model = SimulatedCap.model(knowledge);
    SignalRepair faded = new SignalRepair(model, new CapLayout(model));
    SignalRepair steady = new SignalRepair(model, new CapLayout(model));
    double[][] samples = signal(120, NONE);
    double[] movement = new double[2];
    int unclean = 0;
    double[] last = new double[2];
    for (int t = 0; t < samples.length; t++) {
      double gain = Math.pow(0.1, Math.min(1, t / RATE / 80));
      faded.accept(
          Arrays.stream(samples[t]).map(v -> gain * v).toArray(), new boolean[LABELS.size()]);
      steady.accept(samples[t], new boolean[LABELS.size()]);
      double[] now = {faded.sample()[0], steady.sample()[0]};
      for (int i = 0; i < 2; i++) {
        movement[i] += t > 110 * RATE ? Math.abs(now[i] - last[i]) : 0;
      }
      last = now;
      unclean += faded.isClean() ? 0 : 1;
    }

    assertThat(unclean).isLessThan(samples.length / 20);
    assertThat(movement[0] / movement[1]).isBetween(0.8, 1.25);
  }

  @ParameterizedTest
  @EnumSource(names = {"AMPLITUDES", "NOTHING"})
  void shouldLearnACovarianceThatDistancesDoNotSuggestOrThatChanges(Knowledge knowledge) {
    Random random = new Random(2);
    int[] all = IntStream.range(0, LABELS.size()).toArray();
    DecodedRun unrelated =
        run(decoder(knowledge), (t, v) -> Arrays.setAll(v, c -> 30 * random.nextGaussian()));
    DecodedRun changing =
        run(decoder(knowledge), (t, v) -> subtractMean(v, t < 10 ? all : new int[0]));

    assertThat(unrelated.between(2.5, 40)).allMatch(o -> o.valid() && o.leftOut().isEmpty());
    assertThat(changing.between(30, 40)).allMatch(Output::valid);
  }

  @Test
  void shouldNotTakeAStrongRhythmForAnotherGain() {
    Decoder decoder = decoder(Knowledge.COVARIANCE);
    double[] pattern = SimulatedCap.pattern("Pz");
    run(
        decoder,
        (t, v) -> Arrays.setAll(v, c -> v[c] + 12 * pattern[c] * Math.sin(20 * Math.PI * t)));

    assertThat(decoder.adjustmentsSoFar()).noneMatch(sentence -> sentence.contains("gain"));
  }

  @Test
  void shouldEvenOutAmplitudesThatHaveFallenUnevenly() {
    double[] gains = new Random(1).doubles(LABELS.size(), 0.1, 0.25).toArray();
    DecodedRun changed =
        run(decoder(Knowledge.COVARIANCE), (t, v) -> Arrays.setAll(v, c -> v[c] * gains[c]));

    assertThat(changed.between(25, 40)).allMatch(Output::valid);
    assertThat(changed.largestChange(CLEAN, 30, 40)).isLessThan(0.2);
  }

  @ParameterizedTest
  @CsvSource({"COVARIANCE,0.1", "AMPLITUDES,0.2", "NOTHING,0.2"})
  void shouldEstimateMissingChannelsAndNameThem(Knowledge knowledge, double largestChange) {
    List<String> left =
        LABELS.stream().filter(l -> !List.of("C1", "F4", "Pz").contains(l)).toList();
    Decoder decoder = decoder(knowledge);
    decoder.connect(RATE, channels(left));
    assertThat(decoder.adjustments()).singleElement().asString().contains("C1, Pz, F4", "missing");
    double[][] samples =
        Arrays.stream(signal(40, NONE))
            .map(all -> left.stream().mapToDouble(label -> all[at(label)]).toArray())
            .toArray(double[][]::new);
    DecodedRun changed = new DecodedRun(decode(decoder, samples));

    assertThat(changed.between(3, 40)).allMatch(Output::valid);
    assertThat(changed.largestChange(CLEAN, 3, 40)).isLessThan(largestChange);
  }

  @Test
  void shouldRefuseTheLossOfAThirdOrOfAChannelWithNoName() {
    Decoder decoder = decoder(Knowledge.COVARIANCE);
    List<String> unnamed = IntStream.range(0, 20).mapToObj(Channel::unnamed).toList();

    assertThatThrownBy(() -> decoder.connect(RATE, channels(LABELS.subList(0, 14))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("lack Pz", "7 of 21");
    assertThatThrownBy(() -> decoder.connect(RATE, channels(unnamed)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--labels");
  }

  private static void subtractMean(double[] sample, int[] reference) {
    double mean = Arrays.stream(reference).mapToDouble(c -> sample[c]).average().orElse(0);
    Arrays.setAll(sample, c -> sample[c] - mean);
  }

  private static DecodedRun run(Decoder decoder, Fault fault) {
    return new DecodedRun(decode(decoder, signal(40, fault)));
  }
}
