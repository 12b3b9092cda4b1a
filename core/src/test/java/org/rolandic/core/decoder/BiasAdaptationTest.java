package org.rolandic.core.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.model.Adaptation;
import org.rolandic.testing.ToyModel;

class BiasAdaptationTest {
  private static final double STEP_SECONDS = 0.04;

  /** A clear intent scores 1, and the pauses of calibration leant to the first class by 0.3. */
  private final BiasAdaptation adaptation =
      new BiasAdaptation(new Adaptation(new double[] {0.3, -0.3}, 1, 0.4, 6));

  @Test
  void shouldLeaveScoresAloneThatLieAsInCalibration() {
    alternate(0.3, 300);
    assertThat(hold(0, STEP_SECONDS)).isCloseTo(0, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, -3, 5})
  void shouldBringBothClassesBackWithinAMinuteOrTwoOfAShift(double shift) {
    alternate(0.3 + shift, 120);
    assertThat(hold(shift + 1, STEP_SECONDS)).isPositive();
    assertThat(hold(shift - 1, STEP_SECONDS)).isNegative();
  }

  @Test
  void shouldNeverAdaptAwayAnIntentThatLastsFromTheStart() {
    assertThat(hold(1, 3600)).isGreaterThan(0.39);
    adaptation.reset();
    assertThat(hold(-1, 3600)).isLessThan(-0.39);
  }

  @Test
  void shouldKeepASustainedIntentOnTopOfAShift() {
    alternate(0.3 + 3, 900);
    assertThat(hold(3 - 1, 240)).isNegative();
    assertThat(hold(3 + 1, 240)).isPositive();
  }

  @Test
  void shouldStopAtItsLimitAndForgetWhenReset() {
    assertThat(hold(100, 600)).isEqualTo(94);
    assertThat(adaptation.shift(0)).isEqualTo(1);
    adaptation.reset();
    assertThat(hold(100, STEP_SECONDS)).isEqualTo(100);
  }

  @Test
  void shouldPauseWhileTheSignalIsBad() {
    Decoder decoder =
        new Decoder(ToyModel.model(250), 250, ToyModel.CHANNELS, DecoderOptions.DEFAULT);
    decoder.accept(ToyModel.noise(250, 3, 0.9), 750, decision -> {});
    decoder.accept(ToyModel.noise(250, 1, 30), 250, decision -> {});
    double[] before = decoder.adaptationShift();
    decoder.accept(ToyModel.noise(250, 20, 30), 5000, decision -> {});
    assertThat(before[0]).isNotZero();
    assertThat(decoder.adaptationShift()).isEqualTo(before);
  }

  private void alternate(double around, double seconds) {
    for (int turn = 0; turn < seconds / 4; turn++) {
      hold(around + (turn % 2 == 0 ? 1 : -1), 4);
    }
  }

  /** The first class's score, as corrected, after it has had that value for so long. */
  private double hold(double score, double seconds) {
    double[] scores = new double[2];
    for (int i = 0; i < Math.round(seconds / STEP_SECONDS); i++) {
      scores[0] = score;
      scores[1] = -score;
      adaptation.apply(scores, STEP_SECONDS);
    }
    return scores[0];
  }
}
