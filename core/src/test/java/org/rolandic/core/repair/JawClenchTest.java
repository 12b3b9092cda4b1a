package org.rolandic.core.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rolandic.core.repair.DecodedRun.run;
import static org.rolandic.core.repair.SimulatedCap.at;
import static org.rolandic.core.repair.SimulatedCap.decoder;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rolandic.core.geometry.ElectrodePositions;
import org.rolandic.core.repair.SimulatedCap.Fault;
import org.rolandic.core.repair.SimulatedCap.Knowledge;
import org.rolandic.core.repair.SimulatedCap.Output;
import org.rolandic.core.signal.Position;

class JawClenchTest {
  private static final Fault NONE = (t, sample) -> {};

  @ParameterizedTest
  @EnumSource(names = {"COVARIANCE", "NOTHING"})
  void shouldNotSteerByTheJaw(Knowledge knowledge) {
    Random random = new Random(4);
    Fault clench =
        (t, v) ->
            Arrays.setAll(
                v, c -> v[c] + (t >= 15 && t < 17 ? (c < 5 ? 6 : 3) * random.nextGaussian() : 0));
    DecodedRun outputs = run(decoder(knowledge), 22, clench);

    assertThat(outputs.largestChange(run(decoder(knowledge), 22, NONE), 0, 22)).isLessThan(0.2);
    assertThat(outputs.between(15.3, 17))
        .allMatch(o -> o.problems().toString().contains("muscles"));
    assertThat(outputs.between(19, 22)).allMatch(Output::valid);
  }

  @ParameterizedTest(name = "{0}: {1} µV on the left and {2} on the right, for {3} s")
  @CsvSource({"COVARIANCE,5,15,2", "NOTHING,5,15,2", "COVARIANCE,3,3,8", "NOTHING,3,3,8"})
  void shouldNotSteerByAnUnevenOrLongClench(
      Knowledge knowledge, double left, double right, double seconds) {
    DecodedRun outputs =
        run(decoder(knowledge), 30, clench(seconds, at -> at.x() < 0 ? left : right));

    assertThat(outputs.largestChange(run(decoder(knowledge), 30, NONE), 0, 30)).isLessThan(0.2);
    assertThat(outputs.between(15.5, 15 + seconds))
        .allMatch(o -> o.problems().toString().contains("muscles"));
    assertThat(outputs.between(17 + seconds, 30)).allMatch(Output::valid);
  }

  @Test
  void shouldNoticeAClenchThatReachesOnlyTheOuterElectrodes() {
    DecodedRun outputs =
        run(decoder(Knowledge.COVARIANCE), 22, clench(2, at -> Math.abs(at.x()) > 0.65 ? 7.5 : 0));

    assertThat(outputs.between(15.5, 17))
        .allMatch(o -> o.problems().toString().contains("muscles"));
    assertThat(outputs.between(19, 22)).allMatch(Output::valid);
  }

  @Test
  void shouldStopForAClenchBeforeItsMisfitShows() {
    DecodedRun outputs = run(decoder(Knowledge.NOTHING), 20, clench(1, at -> 3.5));

    assertThat(outputs.between(15.04, 15.1)).noneMatch(Output::valid);
  }

  @Test
  void shouldGoOnWhenTensionBecomesTheUsualLevel() {
    DecodedRun outputs = run(decoder(Knowledge.COVARIANCE), 45, clench(30, at -> 3));

    assertThat(outputs.between(30, 45)).allMatch(Output::valid);
  }

  /** From 15 s on, noise on each electrode with the RMS that its position gives. */
  private static Fault clench(double seconds, ToDoubleFunction<Position> rms) {
    Random random = new Random(7);
    double[] sizes =
        SimulatedCap.LABELS.stream()
            .map(label -> ElectrodePositions.position(label).orElseThrow())
            .mapToDouble(rms)
            .toArray();
    return (t, v) ->
        Arrays.setAll(
            v, c -> v[c] + (t >= 15 && t < 15 + seconds ? sizes[c] * random.nextGaussian() : 0));
  }
}
