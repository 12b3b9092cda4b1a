package org.rolandic.calibration.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.calibration.SyntheticSession;
import org.rolandic.calibration.TrainingOptions;
import org.rolandic.calibration.TrainingResult;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Position;
import org.rolandic.core.signal.Recording;
import org.rolandic.core.signal.Units;

/**
 * The claim of the adaptive spatial filter's paper. In the training trials of the left hand, and in
 * no others, muscles at the temples and the brow give 40 µV of broadband noise. The sources lie 1
 * cm from where the method looks, in a head with other sizes and conductivities. Rejection is off.
 */
class ArtifactClaimTest {
  private static final TrainingOptions UNSCREENED = TrainingOptions.DEFAULT.withRejection(false);
  private static final ArrayRecording TEST = session(0).record(2, 2, 60);

  @Test
  void shouldMisleadCspButNotTheAdaptiveSpatialFilter() {
    ArrayRecording spoilt = session(40).record(1, 2, 30);
    ArrayRecording clean = session(0).record(1, 2, 30);
    assertThat(error("csp", clean)).isLessThan(0.1);
    assertThat(error("csp", spoilt)).isGreaterThan(0.35);
    assertThat(error("asf", clean)).isLessThan(0.15);
    assertThat(error("asf", spoilt)).isLessThan(0.15);
    TrainingOptions paper = UNSCREENED.withMethod("asf").withParameters(Map.of("form", "paper"));
    assertThat(SyntheticSession.error(SyntheticSession.train(spoilt, paper), TEST))
        .isLessThan(0.15);
  }

  /** Each channel is named for its central electrode, or for both. */
  @ParameterizedTest
  @ValueSource(strings = {"C3 Cz C4", "C3-P3 Cz-Pz C4-P4"})
  void shouldKeepUpWithCspOnThreeBipolarChannels(String labels) {
    SyntheticSession session =
        SyntheticSession.imagery(List.of("C3", "P3", "Cz", "Pz", "C4", "P4"), 100, 0.4);
    Recording training = bipolar(session.record(1, 2, 30), labels);
    Recording test = bipolar(session.record(2, 2, 60), labels);
    double csp =
        SyntheticSession.error(
            SyntheticSession.train(training, UNSCREENED.withMethod("csp")), test);
    assertThat(csp).isLessThan(0.25);
    assertThat(
            SyntheticSession.error(
                SyntheticSession.train(training, UNSCREENED.withMethod("asf")), test))
        .isLessThan(csp + 0.04);
  }

  @Test
  void shouldStateTheFiltersQualityAndAddCzForTheFeet() {
    TrainingResult trained =
        SyntheticSession.train(session(0).record(1, 3, 10), UNSCREENED.withMethod("asf"));
    assertThat(trained.notes())
        .anyMatch(note -> note.matches("The filters' quality .* C3, .* C4, .* Cz\\."));
  }

  @Test
  void shouldTakePositionsFromTheSourceOrFromMeasurements() {
    ArrayRecording named = session(0).record(1, 2, 10);
    List<Channel> bare = new ArrayList<>();
    List<Channel> placed = new ArrayList<>();
    Map<String, Position> measured = new HashMap<>();
    for (Channel channel : named.channels()) {
      String label = "E" + bare.size();
      Position millimetres = TenFive.position(channel).orElseThrow().times(90);
      bare.add(Channel.eeg(label));
      placed.add(new Channel(label, "EEG", Units.MICROVOLTS, millimetres));
      measured.put(label, millimetres.plus(new Position(0, 5, 40)));
    }
    TrainingOptions asf = UNSCREENED.withMethod("asf");
    double[] expected = SyntheticSession.control(SyntheticSession.train(named, asf), named);
    assertThat(
            SyntheticSession.control(
                SyntheticSession.train(as(named, placed), asf), as(named, placed)))
        .containsExactly(expected, within(1e-3));
    assertThat(
            SyntheticSession.control(
                SyntheticSession.train(as(named, bare), asf.withPositions(measured)),
                as(named, bare)))
        .containsExactly(expected, within(1e-3));
    measured.remove("E8");
    assertThat(SyntheticSession.train(as(named, bare), asf.withPositions(measured)).notes())
        .anyMatch(note -> note.contains("do not include E8"));
    assertThatThrownBy(() -> SyntheticSession.train(as(named, bare), asf))
        .hasMessageContainingAll("--labels", "--positions");
    assertThatThrownBy(() -> SyntheticSession.train(named, asf.withPositions(measured)))
        .hasMessageContainingAll("E0", "C3");
  }

  private static Recording bipolar(ArrayRecording r, String labels) {
    double[] values = new double[r.values().length / 2];
    Arrays.setAll(values, i -> r.values()[2 * i] - r.values()[2 * i + 1]);
    List<Channel> channels = Arrays.stream(labels.split(" ", -1)).map(Channel::eeg).toList();
    return new ArrayRecording(r.name(), r.rate(), channels, values, r.markers(), r.gaps());
  }

  private static Recording as(ArrayRecording r, List<Channel> channels) {
    return new ArrayRecording(r.name(), r.rate(), channels, r.values(), r.markers(), r.gaps());
  }

  private static double error(String method, Recording training) {
    return SyntheticSession.error(
        SyntheticSession.train(training, UNSCREENED.withMethod(method)), TEST);
  }

  private static SyntheticSession session(double artifact) {
    SyntheticSession session = SyntheticSession.imagery(SyntheticSession.SIXTEEN, 100, 0.45);
    for (String site : List.of("FT7", "T8", "AF4")) {
      session.add(
          site,
          0,
          (state, random) -> (state == 0 ? artifact : 0) * SyntheticSession.jitter(random, 0.3));
    }
    return session;
  }
}
