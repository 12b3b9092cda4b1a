package org.rolandic.calibration.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.command.CommandDetector;
import org.rolandic.core.model.Model;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Marker;
import org.rolandic.testing.ToyModel;

class CommandTallyTest {
  private static final int RATE_HZ = 100;
  private static final Model MODEL = ToyModel.model(RATE_HZ);

  /**
   * The trial at 20 s is ended by a marker, the one at 40 s is rejected, the last is a game's, and
   * the others last 4 s.
   */
  private final TrialTimeline timeline =
      new TrialTimeline(
          MODEL,
          new ArrayRecording(
              "cues",
              RATE_HZ,
              ToyModel.CHANNELS,
              new double[3 * 60 * RATE_HZ],
              List.of(
                  at(10, "769"),
                  at(20, "770"),
                  at(26, "800"),
                  at(30, "769"),
                  at(40, "770"),
                  at(41, "1023"),
                  at(50, "target_right"),
                  at(53, "hit")),
              List.of()));

  @Test
  void shouldDecideATrialByItsFirstCommandAndCallTheRestFalse() {
    CommandTally tally = new CommandTally();
    tally.begin(timeline);
    // Too soon after the cue, right, a repeat, too late, wrong, mended too late, in a rejected
    // trial, right.
    double[] times = {10.4, 12, 14.4, 14.6, 26.4, 26.45, 42, 53};
    int[] commands = {0, 0, 0, 0, 0, 1, 1, 1};
    for (int i = 0; i < times.length; i++) {
      tally.add(timeline, times[i], 3, commands[i]);
    }
    tally.add(timeline, 58, 54, CommandDetector.NONE);

    assertThat(List.of(tally.right(), tally.wrong(), tally.missed(), tally.falseCommands()))
        .containsExactly(2, 1, 1, 2);
    assertThat(tally.medianSeconds()).isEqualTo(2.5);
    assertThat(tally.restMinutes()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "4,-2", "6,-1", "11.4,-2", "11.6,0", "14.1,-2", "15.4,-2", "15.6,-1", "25.9,1", "27.4,-2",
    "27.6,-1", "43,-2", "58,-2"
  })
  void shouldTakeAsRestOnlyWindowsThatLieWhollyInAPauseBeforeACue(double time, int label) {
    assertThat(timeline.label(time)).isEqualTo(label);
  }

  private static Marker at(int seconds, String text) {
    return new Marker((long) seconds * RATE_HZ, text);
  }
}
