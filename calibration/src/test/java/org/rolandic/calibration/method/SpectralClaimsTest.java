package org.rolandic.calibration.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.Component;
import org.rolandic.calibration.SyntheticSession;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.model.BandPower;
import org.rolandic.core.signal.ArrayRecording;

/**
 * The claim of the CSSSP and Spec-CSP papers. One place near C3 gives an idle 8 Hz rhythm of 12 µV,
 * which varies from trial to trial, and a 12 Hz rhythm of 5 µV, which falls to a quarter for the
 * right hand. No spatial filter can part the two.
 */
class SpectralClaimsTest {
  private static final ArrayRecording TRAINING = session(100).record(1, 2, 40);
  private static final ArrayRecording TEST = session(100).record(2, 2, 100);
  private static final TrainingResult CSP = train("csp", Map.of());
  private static final double CSP_ERROR = SyntheticSession.error(CSP, TEST);

  @ParameterizedTest
  @CsvSource({
    "csssp,,",
    "spec-csp,,",
    "spec-csp,p,cv",
    "spec-csp,prior,wide",
    "csssp,form,paper",
    "spec-csp,form,paper"
  })
  void shouldAtLeastHalveCspsErrorAndPeakNear12Hz(String method, String name, String value) {
    TrainingResult trained = train(method, name == null ? Map.of() : Map.of(name, value));
    assertThat(CSP_ERROR).isGreaterThan(0.2);
    assertThat(SyntheticSession.error(trained, TEST)).isLessThan(CSP_ERROR / 2);
    assertFavours12Hz(trained);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csssp", "spec-csp"})
  void shouldFindAResponseInTheLowerAlphaBandThatThePriorDisfavours(String method) {
    SyntheticSession session = new SyntheticSession(SyntheticSession.EIGHT, 100);
    session.add("C3", 13, (state, random) -> 6 * SyntheticSession.jitter(random, 0.3));
    session.add("C3", 9, (state, random) -> state == 1 ? 2 : 8);
    TrainingResult trained =
        SyntheticSession.train(
            session.record(1, 2, 30), TrainingOptions.DEFAULT.withMethod(method));
    assertThat(SyntheticSession.error(trained, session.record(2, 2, 50))).isLessThan(0.12);
  }

  @Test
  void shouldLowerCspsErrorWithOneDelay() {
    assertThat(SyntheticSession.error(train("cssp", Map.of()), TEST)).isLessThan(CSP_ERROR - 0.05);
  }

  @Test
  void shouldEqualCspUnderALargePenaltyInThePapersForm() {
    assertThat(SyntheticSession.control(train("csssp", Map.of("C", "1000", "form", "paper")), TEST))
        .containsExactly(SyntheticSession.control(CSP, TEST), within(1e-8));
  }

  @Test
  void shouldCountTheTapsNear100HzWhateverTheAmplifiersRate() {
    TrainingResult trained =
        SyntheticSession.train(
            session(400).record(1, 2, 40), TrainingOptions.DEFAULT.withMethod("csssp"));
    BandPower stage = (BandPower) trained.model().members().get(0).stages().get(0);
    assertThat(stage.taps()[0].length / trained.model().workingRate()).isBetween(0.15, 0.165);
    assertFavours12Hz(trained);
  }

  /** Sixteen sparse taps make a comb with teeth 6 Hz wide, some where there is nothing to pass. */
  private static void assertFavours12Hz(TrainingResult trained) {
    Component left = trained.components().get(0);
    double[] mu =
        IntStream.range(0, left.gains().length)
            .mapToDouble(i -> left.frequencies()[i] <= 16 ? left.gains()[i] : 0)
            .toArray();
    assertThat(left.frequencies()[Matrices.largest(mu)]).isCloseTo(12, within(1.5));
    assertThat(mu[Arrays.binarySearch(left.frequencies(), 12)]).isGreaterThan(0.8);
    assertThat(mu[Arrays.binarySearch(left.frequencies(), 8)]).isLessThan(0.3);
  }

  private static TrainingResult train(String method, Map<String, String> parameters) {
    return SyntheticSession.train(
        TRAINING, TrainingOptions.DEFAULT.withMethod(method).withParameters(parameters));
  }

  private static SyntheticSession session(double rate) {
    SyntheticSession session = new SyntheticSession(SyntheticSession.EIGHT, rate);
    session.add("C3", 8, (state, random) -> 12 * SyntheticSession.jitter(random, 0.2));
    session.add("C3", 12, (state, random) -> state == 1 ? 1.25 : 5);
    return session;
  }
}
