package org.rolandic.core.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rolandic.core.repair.DecodedRun.run;
import static org.rolandic.core.repair.SimulatedCap.at;
import static org.rolandic.core.repair.SimulatedCap.decode;
import static org.rolandic.core.repair.SimulatedCap.decoder;
import static org.rolandic.core.repair.SimulatedCap.signal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rolandic.core.decoder.Decision;
import org.rolandic.core.decoder.Decoder;
import org.rolandic.core.repair.SimulatedCap.Fault;
import org.rolandic.core.repair.SimulatedCap.Knowledge;
import org.rolandic.core.repair.SimulatedCap.Output;

class BadElectrodesTest {
  private static final Fault NONE = (t, sample) -> {};

  @ParameterizedTest
  @EnumSource(Knowledge.class)
  void shouldLeaveCleanSignalAlone(Knowledge knowledge) {
    Decoder decoder = decoder(knowledge);
    DecodedRun outputs = new DecodedRun(decode(decoder, signal(60, NONE)));

    assertThat(outputs.between(knowledge == Knowledge.NOTHING ? 2.5 : 1, 60))
        .allMatch(Output::valid);
    assertThat(decoder.adjustmentsSoFar()).isEmpty();
  }

  static Stream<Arguments> lastingFaults() {
    Random random = new Random(3);
    return Stream.of(Knowledge.values())
        .flatMap(
            known ->
                Stream.of(
                    lasting(known, "T8", "flat", v -> 0),
                    lasting(known, "C3", "saturated", v -> 187_500),
                    lasting(known, "C3", "not numbers", v -> Double.NaN),
                    lasting(known, "C3", "too large", v -> v + 3000 * random.nextGaussian()),
                    lasting(known, "C4", "neighbours", v -> v + 60 * random.nextGaussian())));
  }

  @ParameterizedTest(name = "{0}: {1} {2}")
  @MethodSource("lastingFaults")
  void shouldGoOnWithoutAnElectrodeNameItAndTakeItBack(
      Knowledge knowledge, String label, String cause, DoubleUnaryOperator fault) {
    int c = at(label);
    Decoder decoder = decoder(knowledge);
    DecodedRun outputs =
        run(decoder, 40, (t, v) -> v[c] = t >= 15 && t < 28 ? fault.applyAsDouble(v[c]) : v[c]);
    DecodedRun clean = run(decoder(knowledge), 40, NONE);

    assertThat(outputs.between(17, 28))
        .allMatch(o -> o.valid() && o.leftOut().equals(List.of(label)));
    assertThat(outputs.largestChange(clean, 17, 28)).isLessThan(0.2);
    assertThat(outputs.between(28, 40)).allMatch(Output::valid);
    assertThat(outputs.between(33, 40)).allMatch(o -> o.leftOut().isEmpty());
    assertThat(outputs.largestChange(clean, 36, 40)).isLessThan(1e-6);
    assertThat(decoder.adjustments()).isEmpty();
    assertThat(decoder.adjustmentsSoFar()).singleElement().asString().contains(label, cause);
  }

  @ParameterizedTest(name = "{0}: {1} {2}")
  @MethodSource("lastingFaults")
  void shouldGoOnWithoutAnElectrodeThatIsBadFromTheStart(
      Knowledge knowledge, String label, String cause, DoubleUnaryOperator fault) {
    Decoder decoder = decoder(knowledge);
    DecodedRun outputs =
        run(decoder, 20, (t, v) -> v[at(label)] = fault.applyAsDouble(v[at(label)]));

    assertThat(outputs.between(8, 20))
        .allMatch(o -> o.valid() && o.leftOut().equals(List.of(label)));
    assertThat(decoder.adjustments()).singleElement().asString().contains(label, cause);
  }

  static Stream<Arguments> humFrequencies() {
    return Stream.of(Knowledge.values())
        .flatMap(known -> Stream.of(0, 50, 60).map(hertz -> Arguments.of(known, hertz)));
  }

  @ParameterizedTest(name = "{0}, hum at {1} Hz")
  @MethodSource("humFrequencies")
  void shouldNeitherSteerByAPopNorStopForIt(Knowledge knowledge, int hertz) {
    Fault hum =
        (t, v) -> Arrays.setAll(v, c -> v[c] + 20 * (c % 5) * Math.sin(2 * Math.PI * hertz * t));
    Fault pop =
        (t, v) -> {
          hum.apply(t, v);
          v[at("C3")] += t < 15 ? 0 : 300 * Math.exp(5 * (15 - t));
        };
    DecodedRun outputs = run(decoder(knowledge), 20, pop);

    assertThat(outputs.largestChange(run(decoder(knowledge), 20, hum), 0, 20)).isLessThan(0.2);
    assertThat(outputs.between(14, 20)).allMatch(Output::valid);
  }

  @Test
  void shouldSayWhyItStopsForAPopThatTakesTooLongToRiseToBeRemoved() {
    DecodedRun outputs =
        run(
            decoder(Knowledge.COVARIANCE),
            20,
            (t, v) -> v[at("C3")] += 300 * Math.exp(-Math.pow((t - 15) / 0.04, 2)));

    assertThat(outputs.largestChange(run(decoder(Knowledge.COVARIANCE), 20, NONE), 0, 20))
        .isLessThan(0.2);
    assertThat(outputs.between(15.2, 16)).allMatch(o -> o.problems().toString().contains("C3"));
    assertThat(outputs.between(17, 20)).allMatch(Output::valid);
  }

  @Test
  void shouldTakeAnElectrodeBackAfterValuesThatDwarfTheSignal() {
    Fault volts = (t, v) -> Arrays.setAll(v, c -> 1e-6 * v[c]);
    Fault garbage =
        (t, v) -> {
          volts.apply(t, v);
          v[at("C3")] = t > 15 && t < 15.5 ? 1e13 : v[at("C3")];
          v[at("C3")] += t < 35 ? 0 : 300e-6 * Math.exp(5 * (35 - t));
        };
    DecodedRun outputs = run(decoder(Knowledge.COVARIANCE), 40, garbage);

    assertThat(outputs.between(30, 40)).allMatch(o -> o.valid() && o.leftOut().isEmpty());
    assertThat(outputs.largestChange(run(decoder(Knowledge.COVARIANCE), 40, volts), 30, 40))
        .isLessThan(0.2);
  }

  @Test
  void shouldKeepOutAnElectrodeThatKeepsPopping() {
    DecodedRun outputs =
        run(
            decoder(Knowledge.COVARIANCE),
            30,
            (t, v) -> v[at("C3")] += 300 * Math.exp(-5 * (t % 2)));

    assertThat(outputs.between(10, 30))
        .allMatch(o -> o.valid() && o.leftOut().equals(List.of("C3")));
  }

  @ParameterizedTest
  @CsvSource({
    "C3 FC3 C5 C1 CP3,hand area on the left",
    "Fz Pz F3 F4 P3 P4 T7,7 of 21 electrodes",
  })
  void shouldBeInvalidAndSayWhyWhileTooMuchIsLost(String labels, String why) {
    int[] dead = Arrays.stream(labels.split(" ", -1)).mapToInt(SimulatedCap::at).toArray();
    // The first of them comes back after 10 s.
    Fault fault =
        (t, v) -> Arrays.stream(dead).skip(t < 10 ? 0 : 1).forEach(c -> v[c] = t < 3 ? v[c] : 0);
    DecodedRun outputs = run(decoder(Knowledge.COVARIANCE), 20, fault);

    assertThat(outputs.between(4, 10))
        .allMatch(o -> !o.valid() && o.problems().toString().contains(why));
    assertThat(outputs.between(15, 20))
        .allMatch(o -> o.valid() && o.leftOut().size() == dead.length - 1);
  }

  @Test
  void shouldNotTakeTheAmplifiersOwnNoiseForAWeakSignal() {
    Random random = new Random(5);
    DecodedRun outputs =
        run(
            decoder(Knowledge.COVARIANCE),
            40,
            (t, v) ->
                Arrays.setAll(
                    v, c -> 1000 * c + (t < 5 ? v[c] - 1000 * c : random.nextGaussian())));

    assertThat(outputs.between(12, 40)).allMatch(o -> !o.valid() && !o.problems().isEmpty());
  }

  @ParameterizedTest
  @EnumSource(Knowledge.class)
  void shouldRepairAlikeInAnyChunksAndAllocateNothing(Knowledge knowledge) {
    Random random = new Random(6);
    Fault everything =
        (t, v) -> {
          double reference = t > 30 ? v[at("Cz")] : 0;
          v[at("C4")] += t > 5 && t < 12 ? 60 * random.nextGaussian() : 0;
          v[at("F3")] = t > 8 && t < 15 ? Double.NaN : v[at("F3")];
          Arrays.setAll(v, c -> (v[c] - reference) * (t > 20 ? 0.1 + 0.007 * c : 1));
        };
    double[][] samples = signal(40, everything);
    double[] whole = Arrays.stream(samples).flatMapToDouble(Arrays::stream).toArray();
    double[] single = decode(decoder(knowledge), samples).stream().mapToDouble(Output::x).toArray();
    double[] atOnce = new double[single.length];
    Consumer<Decision> listener = d -> atOnce[(int) (d.sample() / 5)] = d.x();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<Long> allocated = new ArrayList<>();
    // The first rounds load classes.
    for (int round = 0; round < 3; round++) {
      Decoder decoder = decoder(knowledge);
      long before = threads.getCurrentThreadAllocatedBytes();
      decoder.accept(whole, samples.length, listener);
      allocated.add(threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(atOnce).containsExactly(single);
    assertThat(single[single.length - 1]).isNotZero();
    assertThat(allocated).contains(0L);
  }

  private static Arguments lasting(
      Knowledge known, String label, String cause, DoubleUnaryOperator fault) {
    return Arguments.of(known, label, cause, fault);
  }
}
