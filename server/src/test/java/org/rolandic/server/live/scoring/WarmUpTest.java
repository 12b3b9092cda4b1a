package org.rolandic.server.live.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.GenericModel;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;
import org.rolandic.testing.ToyModel;

class WarmUpTest {
  private static final int DECISIONS = 4000;

  /**
   * A rehearsal of clean signal alone left code that the first real sample made the JIT discard.
   */
  @ParameterizedTest
  @ValueSource(doubles = {128, 250, 1000, 16_000})
  void shouldGoFromValidDecisionsToInvalidOnesAndBack(double rate) {
    assertValidAndInvalidInTurn(ToyModel.model(rate));
  }

  @Test
  void shouldGetPastTheSignalGuardOfALargeCapWithOrWithoutACalibration() {
    Recording recording =
        new SimulatedCalibration(new PersonProfile(1, 0, 0, 128, Cap.of(64)), 2, 10);

    assertValidAndInvalidInTurn(
        GenericModel.of(
            recording,
            ChannelRequest.AUTOMATIC,
            List.of(),
            GenericModel.DEFAULT_INTERVAL,
            Map.of()));
    assertValidAndInvalidInTurn(
        Calibration.train(
                List.of(recording), TrainingOptions.DEFAULT.withMethod("csp"), Progress.NONE)
            .model());
  }

  private static void assertValidAndInvalidInTurn(Model model) {
    WarmUp warmUp = new WarmUp(model, true, true);
    int valid = 0;
    int recoveries = 0;
    boolean wasValid = false;
    for (int i = 0; i < DECISIONS; i++) {
      warmUp.decide();
      boolean isValid = warmUp.outputs().latest().orElseThrow().valid();
      valid += isValid ? 1 : 0;
      recoveries += isValid && !wasValid ? 1 : 0;
      wasValid = isValid;
    }
    assertThat(warmUp.outputs().sent()).isGreaterThanOrEqualTo(DECISIONS);
    assertThat(valid).isBetween(DECISIONS / 3, DECISIONS * 9 / 10);
    assertThat(recoveries).isGreaterThan(4);
  }
}
