package org.rolandic.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.calibration.head.TenFive;
import org.rolandic.core.filter.Butterworth;
import org.rolandic.core.filter.SosFilter;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Band;
import org.rolandic.protocol.stream.InProcessTransport;
import org.rolandic.protocol.stream.Outlet;
import org.rolandic.protocol.stream.StreamInfo;
import org.rolandic.protocol.stream.Transport;
import org.rolandic.testing.Await;

class SimulatedPersonTest {
  private static final List<String> CAP = List.of("C3", "C4", "Cz", "FC5", "PO3", "Fp1");

  @ParameterizedTest
  @CsvSource({"LEFT,C4,C3", "RIGHT,C3,C4", "FOOT,Cz,FC5", "TONGUE,FC5,Cz"})
  void shouldLoseRhythmOverTheImaginedLimbsArea(Imagery imagery, String over, String elsewhere) {
    double fall = power(0, imagery, over) / power(0, Imagery.REST, over);

    assertThat(fall)
        .isLessThan(0.8)
        .isLessThan(power(0, imagery, elsewhere) / power(0, Imagery.REST, elsewhere));
  }

  @Test
  void shouldShowNothingAtTheHighestDifficulty() {
    assertThat(power(1, Imagery.LEFT, "C4")).isEqualTo(power(1, Imagery.REST, "C4"));
  }

  @Test
  void shouldRaiseOccipitalAlphaWithClosedEyes() {
    assertThat(power(0, Imagery.EYES_CLOSED, "PO3"))
        .isGreaterThan(2 * power(0, Imagery.REST, "PO3"));
  }

  @Test
  void shouldRepeatForASeedAndDifferFromDayToDay() {
    assertThat(calibration(0)).isEqualTo(calibration(0)).isNotEqualTo(calibration(1));
  }

  @Test
  void shouldFollowCuesOnAMarkerStream() {
    Transport transport = new InProcessTransport();
    try (Outlet cues = transport.publish(StreamInfo.markers("cues"));
        SimulatedAmplifier amplifier =
            new SimulatedAmplifier(transport, "eeg", new PersonProfile(1, 0, 0, 250, CAP))) {
      amplifier.follow("cues");
      Await.until("it listens", cues::hasConsumers);

      cues.push("OVTK_GDF_Right", transport.now());
      Await.until("the person imagines", () -> amplifier.imagery() == Imagery.RIGHT);
      cues.push("target_foot", transport.now());
      Await.until("the person follows the game", () -> amplifier.imagery() == Imagery.FOOT);
      amplifier.cue("800");
      assertThat(amplifier.imagery()).isEqualTo(Imagery.REST);
    }
  }

  @Test
  void shouldOfferCapsOfUpTo256Electrodes() {
    assertThat(Cap.of(256))
        .doesNotHaveDuplicates()
        .allMatch(label -> TenFive.position(label).isPresent());
  }

  private static double[] calibration(int day) {
    return ArrayRecording.copyOf(
            new SimulatedCalibration(new PersonProfile(4, day, 0.3, 100, CAP), 2, 1))
        .values();
  }

  private static double power(double difficulty, Imagery imagery, String label) {
    SimulatedPerson person = new SimulatedPerson(new PersonProfile(1, 0, difficulty, 125, CAP));
    person.imagine(imagery);
    SosFilter mu = new SosFilter(Butterworth.bandPass(new Band(8, 13), 125), CAP.size());
    double[] sample = new double[CAP.size()];
    double sum = 0;
    for (int i = 0; i < 60 * 125; i++) {
      person.generate(sample, 1);
      mu.apply(sample);
      sum += Math.pow(sample[CAP.indexOf(label)], 2);
    }
    return sum;
  }
}
