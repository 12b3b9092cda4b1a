package org.rolandic.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.model.Beamformer;
import org.rolandic.core.model.DelayedPower;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.Stage;
import org.rolandic.core.model.TangentSpace;
import org.rolandic.core.model.TimeCourse;
import org.rolandic.core.signal.Band;
import org.rolandic.testing.ToyModel;

class StagesTest {
  private static final double RATE = 125;
  private static final int WINDOW = 125;
  private static final Band BAND = new Band(7, 30);
  private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

  private final Random random = new Random(1);

  @Test
  void shouldAddADelayedCopyAsTheEqualFirDoes() {
    double[][] filter = {{1, -2}};
    Features delayed = features(new DelayedPower(BAND, filter, new double[][] {{0.5, -1}}, 3));
    Features fir = features(new BandPower(BAND, filter, new double[][] {{1, 0, 0, 0.5}}));
    play(300, this::noise, delayed, fir);
    assertThat(delayed.read()).containsExactly(fir.read(), within(1e-10));
  }

  @Test
  void shouldLeaveNoTraceOfAnArtifactInTheTangentSpace() {
    Stage stage = new TangentSpace(BAND, IDENTITY, new double[] {0.1, 0.1});
    Features shaken = features(stage);
    Features calm = features(stage);
    play(40, () -> new double[] {1e9 * random.nextGaussian(), 0}, shaken);
    play(1000, this::noise, shaken, calm);
    assertThat(shaken.read()).containsExactly(calm.read(), within(1e-9));
  }

  @Test
  void shouldPassItsTargetAndLearnToCancelANewSourceButOnlyFromTrustedSignal() {
    double[][] loading = {{1e-3, 0}, {0, 1e-3}};
    Stage stage = new Beamformer(BAND, IDENTITY, new double[][][] {{{1, 0}}}, loading, IDENTITY, 2);
    Features learning = features(stage);
    Features paused = features(stage);
    Features alone = features(new BandPower(BAND, new double[][] {{1, 0}}));
    for (int t = 0; t < 2000; t++) {
      double target = random.nextGaussian();
      double other = 20 * random.nextGaussian();
      double[] sample = {target + other, other};
      learning.accept(sample, true);
      paused.accept(sample, false);
      alone.accept(new double[] {target, 0}, true);
    }
    assertThat(learning.read()[0]).isCloseTo(alone.read()[0], within(0.1));
    assertThat(paused.read()[0]).isGreaterThan(alone.read()[0] + 5);
  }

  @ParameterizedTest
  @CsvSource({"10,0", "10,240", "-60,0", "-60,240"})
  void shouldCutOneTimeCourseForACueThatIsToldEarlyOrLate(int start, int toldAt) {
    TimeCourse stage = new TimeCourse(new double[] {1, 0}, new double[] {1}, start, 3);
    Features course = features(stage);
    List<Integer> ready = new ArrayList<>();
    for (int t = 0; t < 600; t++) {
      if (t == toldAt) {
        course.cue(200);
      }
      course.accept(new double[] {1e5 + (t == 201 + start ? 3 : 0), 0}, true);
      if (course.ready()) {
        assertThat(course.read()).containsExactly(-1, 2, -1);
        ready.add(t);
      }
    }
    assertThat(ready).hasSize((int) RATE).startsWith((int) Math.max(toldAt, stage.due(200) - 1));
  }

  @Test
  void shouldGoNeutralWhereADamagedStageOverflows() {
    Model toy = ToyModel.model(250);
    Stage damaged = new BandPower(BAND, new double[][] {{1e308, 0, 0}, {0, 0, 1}});
    Member member =
        new Member("damaged", 1, List.of(damaged), toy.members().get(0).classifier(), 1);
    Model model =
        new Model(
            "csp",
            250,
            2,
            3,
            toy.electrodes(),
            toy.classes(),
            BAND,
            toy.interval(),
            1,
            List.of(member),
            List.of());
    List<Boolean> valid = new ArrayList<>();
    new Decoder(model, 250, ToyModel.CHANNELS, DecoderOptions.DEFAULT)
        .accept(ToyModel.noise(250, 2, 1), 500, decision -> valid.add(decision.valid()));
    assertThat(valid).hasSize(50).containsOnly(false);
  }

  private double[] noise() {
    return new double[] {random.nextGaussian(), random.nextGaussian()};
  }

  private static Features features(Stage stage) {
    return new Features(List.of(stage), RATE, WINDOW);
  }

  private static void play(int samples, Supplier<double[]> signal, Features... listeners) {
    for (int t = 0; t < samples; t++) {
      double[] sample = signal.get();
      Arrays.stream(listeners).forEach(listener -> listener.accept(sample, true));
    }
  }
}
