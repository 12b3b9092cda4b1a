package org.rolandic.calibration.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.calibration.Calibration;
import org.rolandic.calibration.Evaluation;
import org.rolandic.calibration.Progress;
import org.rolandic.calibration.SyntheticSession;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.algebra.Algebra;
import org.rolandic.calibration.algebra.Matrices;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

/**
 * The claim of the iCSP paper. A person imagines the left or the right hand, with little alpha.
 * Three sources at the back of the head give 8 µV each of alpha with the eyes closed; that is the
 * disturbance recording, and it is added to the test trials at several factors. Nothing adapts.
 */
class InvarianceClaimTest {
  private static final ArrayRecording TRAINING = withAlpha(0).record(1, 2, 40);
  private static final List<ArrayRecording> TESTS =
      Stream.of(0.0, 0.5, 1.0, 2.0).map(f -> withAlpha(f).record(2, 2, 100)).toList();
  private static final TrainingOptions ICSP =
      TrainingOptions.DEFAULT
          .withMethod("icsp")
          .withDisturbances(List.of(withAlpha(0).record(3, 2, 0), withAlpha(1).record(4, 2, 0)));
  private static final TrainingResult CSP =
      SyntheticSession.train(TRAINING, ICSP.withMethod("csp"));

  @Test
  void shouldSeeCspsErrorRiseByFifteenPoints() {
    assertThat(rise(CSP)).isGreaterThanOrEqualTo(0.15);
  }

  @ParameterizedTest
  @CsvSource({"off,regularised", "on,regularised", "off,paper", "on,paper"})
  void shouldRiseByAtMostFivePointsWithOrWithoutTheOnlineUpdate(String online, String form) {
    TrainingResult trained =
        SyntheticSession.train(
            TRAINING, ICSP.withParameters(Map.of("online", online, "form", form)));
    assertThat(SyntheticSession.error(trained, TESTS.get(0)))
        .isLessThan(SyntheticSession.error(CSP, TESTS.get(0)) + 0.05);
    assertThat(rise(trained)).isLessThanOrEqualTo(0.05);
  }

  @Test
  void shouldLearnOnlineToIgnoreWhatNoRecordingShowed() {
    TrainingOptions unwarned = ICSP.withDisturbances(List.of(withAlpha(0).record(3, 2, 0)));
    TrainingResult fixed =
        SyntheticSession.train(TRAINING, unwarned.withParameters(Map.of("form", "paper")));
    TrainingResult following =
        SyntheticSession.train(
            TRAINING, unwarned.withParameters(Map.of("form", "paper", "online", "on")));
    assertThat(SyntheticSession.error(following, TESTS.get(2)))
        .isLessThan(SyntheticSession.error(fixed, TESTS.get(2)) - 0.05);
  }

  @Test
  void shouldEqualCspWithXiAtZeroInThePapersForm() {
    assertThat(
            SyntheticSession.control(
                SyntheticSession.train(
                    TRAINING, ICSP.withParameters(Map.of("xi", "0", "form", "paper"))),
                TESTS.get(1)))
        .containsExactly(SyntheticSession.control(CSP, TESTS.get(1)), within(1e-8));
  }

  @Test
  void shouldPenaliseOnlyWhatTheDisturbanceHasBeyondTheTrials() {
    double[][] mixing = {{1, 0.5, 0}, {0.2, 1, -0.4}, {0, 0.3, 1}};
    double[][] trials =
        Algebra.congruence(mixing, new double[][] {{2, 0, 0}, {0, 3, 0}, {0, 0, 4}});
    double[][] disturbance =
        Algebra.congruence(mixing, new double[][] {{9, 0, 0}, {0, 2.5, 0}, {0, 0, 1}});
    double[][] expected =
        Algebra.congruence(mixing, new double[][] {{7, 0, 0}, {0, 0, 0}, {0, 0, 0}});
    double[][] excess = InvariantCsp.excess(disturbance, trials);
    for (int row = 0; row < expected.length; row++) {
      assertThat(excess[row]).containsExactly(expected[row], within(1e-9));
    }
  }

  @Test
  void shouldTakeTheDisturbanceFromAnEyesBlock() {
    ArrayRecording closed = withAlpha(1).record(4, 2, 0);
    Recording block =
        SyntheticSession.withMarkers(
            closed,
            List.of(new Marker(0, "eyes_closed"), new Marker(closed.samples() - 1, "eyes_end")));
    TrainingOptions options = TrainingOptions.DEFAULT.withMethod("icsp");
    assertThat(rise(Calibration.train(List.of(block, TRAINING), options, Progress.NONE)))
        .isLessThanOrEqualTo(0.05);
    assertThatThrownBy(() -> SyntheticSession.train(TRAINING, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--disturbance");
  }

  private static double rise(TrainingResult trained) {
    List<Evaluation> evaluations =
        TESTS.stream().map(test -> SyntheticSession.evaluate(trained, test, false)).toList();
    assertThat(evaluations)
        .as("the filters are on trial, not the signal guard")
        .allMatch(e -> e.validShare() > 0.9);
    double[] errors = evaluations.stream().mapToDouble(e -> 1 - e.confusion().accuracy()).toArray();
    return errors[Matrices.largest(errors)] - errors[0];
  }

  private static SyntheticSession withAlpha(double factor) {
    SyntheticSession session = SyntheticSession.imagery(SyntheticSession.SIXTEEN, 100, 0.6);
    for (String site : List.of("PO3", "PO4", "P2")) {
      session.add(site, 10, (state, random) -> Math.hypot(1, 8 * factor));
    }
    return session;
  }
}
