package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;

class ExcerptTest {
  @Test
  void shouldKeepOnlyTheLastCalibrationWithItsAddedRuns() {
    assertThat(
            kept(
                false,
                "1 calibration_start, 2 769, 6 calibration_end",
                "1 770, 5 calibration_start, 6 769, 10 calibration_pause, 11 770, 15 calibration_resume, 16 770",
                "1 769, 5 calibration_end, 6 770, 10 target_left, 15 hit, 16 calibration_resume, 17 770",
                "1 calibration_end, 2 769"))
        .containsExactly("6 769, 16 770", "1 769, 17 770");
  }

  @Test
  void shouldAddOnlyTargetsThatWereImaginedForTheWholeInterval() {
    assertThat(
            kept(
                true,
                "1 target_left, 6 hit, 7 calibration_start, 8 769, 12 calibration_end,"
                    + " 20 target_left, 24 hit, 25 target_right, 28 hit, 30 target_right, 39 miss,"
                    + " 40 target_left, 41 game_pause, 42 game_resume, 47 hit,"
                    + " 50 target_left, 54 game_pause, 55 game_resume, 57 hit, 60 target_right, 61 game_end, 70 target_left"))
        .containsExactly("8 769, 20 target_left, 30 target_right, 50 target_left");
  }

  /** Each recording is given, and returned, as "second marker, second marker". */
  private static List<String> kept(boolean feedback, String... recordings) {
    TrainingJob job =
        new TrainingJob(
            List.of(),
            null,
            Plan.USUAL.mentalClasses(),
            Plan.USUAL.interval(),
            ChannelRequest.AUTOMATIC,
            "csp",
            feedback,
            false);
    Recording signal = new SimulatedCalibration(new PersonProfile(1, 0, 0, 100, Cap.of(2)), 2, 1);
    List<Recording> given =
        Arrays.stream(recordings)
            .<Recording>map(text -> new Excerpt(signal, markers(text)))
            .toList();
    return Excerpt.of(given, job).stream()
        .map(
            excerpt ->
                excerpt.markers().stream()
                    .map(m -> m.sample() / 100 + " " + m.text())
                    .collect(Collectors.joining(", ")))
        .toList();
  }

  private static List<Marker> markers(String text) {
    return Arrays.stream(text.split(", ", -1))
        .map(pair -> pair.split(" ", -1))
        .map(pair -> new Marker(100 * Long.parseLong(pair[0]), pair[1]))
        .toList();
  }
}
