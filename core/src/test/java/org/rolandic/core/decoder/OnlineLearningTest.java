package org.rolandic.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.Adaptation;
import org.rolandic.core.model.Member;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.core.model.TimeCourse;
import org.rolandic.core.signal.Marker;
import org.rolandic.testing.ToyModel;

/** The toy model learns from a person whose rhythms fall the other way round than it expects. */
class OnlineLearningTest {
  private static final int RATE = 125;
  private static final int TRIAL_SAMPLES = 5 * RATE;
  private static final int TRIALS = 40;
  private static final Model TOY = withLimit(ToyModel.model(RATE));

  private final Decoder decoder = new Decoder(TOY, RATE, ToyModel.CHANNELS, DecoderOptions.DEFAULT);
  private final double[] signal = signal();
  private final List<Double> xs = new ArrayList<>();
  private int invalid;

  @Test
  void shouldDecideEachTrialBeforeItLearnsAndThenGetThemRight() {
    decoder.startLearning(Runnable::run);
    play(0, 4);
    decoder.beginRun();
    play(4, 20);
    decoder.beginRun();
    play(20, TRIALS);

    assertThat(decoder.model().runs())
        .hasSize(3)
        .startsWith(new RunScore(4, 0, 0))
        .endsWith(new RunScore(20, 20, 0));
    assertThat(invalid).isZero();
  }

  @Test
  void shouldDecideAsBeforeUnlessAsked() {
    play(0, 10);

    assertThat(decoder.model()).isSameAs(TOY);
  }

  @Test
  void shouldAgreeWhateverTheChunksAndThoughMarkersAndTheWorkerLag() {
    decoder.startLearning(Runnable::run);
    play(0, 16);

    Decoder live = new Decoder(TOY, RATE, ToyModel.CHANNELS, DecoderOptions.DEFAULT);
    Deque<Runnable> worker = new ArrayDeque<>();
    live.startLearning(worker::add);
    List<Double> liveXs = new ArrayList<>();
    for (int sample = 0; sample < 16 * TRIAL_SAMPLES; sample++) {
      live.accept(
          Arrays.copyOfRange(signal, 3 * sample, 3 * sample + 3), 1, d -> liveXs.add(d.x()));
      if (sample % TRIAL_SAMPLES == 2 * RATE) {
        live.mark(cue(sample / TRIAL_SAMPLES));
      }
      while (sample % (RATE / 5) == 0 && !worker.isEmpty()) {
        worker.remove().run();
      }
    }
    assertThat(liveXs).isEqualTo(xs);
  }

  @Test
  void shouldNotWaitForAWorkerThatStalls() {
    Deque<Runnable> worker = new ArrayDeque<>();
    decoder.startLearning(worker::add);
    play(0, 20);
    assertThat(decoder.model()).isSameAs(TOY);
    worker.forEach(Runnable::run);
    play(20, 22);

    assertThat(invalid).isZero();
    assertThat(xs.get(xs.size() - 30)).isPositive();
  }

  @Test
  void shouldFadeBackToTheStartOfTheRunWithoutAJump() {
    decoder.startLearning(Runnable::run);
    play(0, 30);
    decoder.mark(cue(30));
    feed(30 * TRIAL_SAMPLES, 30 * TRIAL_SAMPLES + 5 * RATE / 2);
    xs.clear();
    decoder.revertRun();
    feed(30 * TRIAL_SAMPLES + 5 * RATE / 2, 30 * TRIAL_SAMPLES + 4 * RATE);

    assertThat(decoder.model().members()).isEqualTo(TOY.members());
    assertThat(decoder.model().runs()).isEmpty();
    assertThat(xs.get(0)).isLessThan(-0.5);
    assertThat(xs.get(xs.size() - 1)).isGreaterThan(0.5);
    assertThat(
            IntStream.range(1, xs.size())
                .mapToDouble(i -> Math.abs(xs.get(i) - xs.get(i - 1)))
                .max()
                .orElseThrow())
        .isLessThan(0.25);
  }

  @Test
  void shouldKeepItsAdaptationThroughUpdates() {
    // From trial 20 on C3 is lastingly stronger, by more than either class moves it.
    for (int i = 3 * 20 * TRIAL_SAMPLES; i < signal.length; i += 3) {
      signal[i] *= 1.8;
    }
    decoder.startLearning(Runnable::run);
    play(0, 32);
    decoder.beginRun();
    play(32, TRIALS);

    assertThat(decoder.model().runs()).endsWith(new RunScore(8, 8, 0));
  }

  @Test
  void shouldNotLearnFromATrialWithABadSignalOrAGap() {
    for (int i = 3 * (TRIAL_SAMPLES + 3 * RATE); i < 3 * (TRIAL_SAMPLES + 3 * RATE + 20); i++) {
      signal[i] *= 100;
    }
    decoder.startLearning(Runnable::run);
    play(0, 2);
    decoder.mark(cue(2));
    feed(2 * TRIAL_SAMPLES, 2 * TRIAL_SAMPLES + RATE + 1);
    decoder.interrupt();
    feed(2 * TRIAL_SAMPLES + RATE + 1, 3 * TRIAL_SAMPLES);

    assertThat(decoder.model().runs()).containsExactly(new RunScore(1, 0, 2));
  }

  @Test
  void shouldRefuseAModelThatDecidesOncePerCue() {
    Member course =
        new Member(
            "course",
            1,
            List.of(new TimeCourse(new double[3], new double[] {1}, 0, 2)),
            TOY.members().get(0).classifier(),
            0);
    Decoder cued =
        new Decoder(
            TOY.withMembers(List.of(course)), RATE, ToyModel.CHANNELS, DecoderOptions.DEFAULT);

    assertThatThrownBy(() -> cued.startLearning(Runnable::run))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot learn");
  }

  private void play(int from, int to) {
    IntStream.range(from, to).forEach(trial -> decoder.mark(cue(trial)));
    feed(from * TRIAL_SAMPLES, to * TRIAL_SAMPLES);
  }

  private void feed(int from, int to) {
    decoder.accept(
        Arrays.copyOfRange(signal, 3 * from, 3 * to),
        to - from,
        decision -> {
          xs.add(decision.x());
          invalid += decision.valid() || decision.sample() < 2 * RATE ? 0 : 1;
        });
  }

  /** A second of pause, and then four of imagery; left and right take turns. */
  private static Marker cue(int trial) {
    return new Marker((long) trial * TRIAL_SAMPLES + RATE, trial % 2 == 0 ? "769" : "target_right");
  }

  private static double[] signal() {
    double[] signal = ToyModel.noise(RATE, 5 * TRIALS, 1);
    for (int sample = 0; sample < TRIALS * TRIAL_SAMPLES; sample++) {
      if (sample % TRIAL_SAMPLES >= RATE) {
        signal[3 * sample + 2 * (sample / TRIAL_SAMPLES % 2)] *= 0.6;
      }
    }
    return signal;
  }

  /** With the usual limit for scores whose spread is 1. */
  private static Model withLimit(Model toy) {
    return toy.withMembers(
        List.of(
            toy.members().get(0).withAdaptation(Adaptation.within(Adaptation.LIMIT_SPREADS, 2))));
  }
}
