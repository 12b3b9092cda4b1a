package org.rolandic.server.session.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.simulation.Cap;
import org.rolandic.server.simulation.PersonProfile;
import org.rolandic.server.simulation.SimulatedCalibration;

class TrialExcerptTest {
  private static final List<MentalClass> CLASSES = ClassSyntax.parse(List.of("left", "right"));

  @Test
  void shouldKeepTheRecordedMarkerOfEachSpanAndNoOther() {
    TrialExcerpt excerpt =
        excerpt(
            "100 769, 500 calibration_start, 600 OVTK_GDF_Left, 700 769, 750 1023, 1000 770, 1100 770, 1500 eyes_open",
            "630 769, 1090 770, 1502 eyes_open");

    assertThat(excerpt.markers()).isEqualTo(markers("600 OVTK_GDF_Left, 1100 770, 1500 eyes_open"));
    assertThat(excerpt.warnings()).isEmpty();
  }

  @Test
  void shouldSaySoRatherThanTakeAnotherTrialWhenACueWasNotRecorded() {
    TrialExcerpt excerpt = excerpt("100 769, 600 770, 9000 769", "100 769, 600 769");

    assertThat(excerpt.markers()).isEqualTo(markers("100 769"));
    assertThat(excerpt.warnings()).singleElement().asString().contains("1 of the 2 cues");
  }

  private static TrialExcerpt excerpt(String recorded, String counted) {
    Recording signal = new SimulatedCalibration(new PersonProfile(1, 0, 0, 100, Cap.of(2)), 2, 1);
    return TrialExcerpt.of(
        new TrialExcerpt(signal, markers(recorded), List.of()),
        markers(counted).stream()
            .map(cue -> new TrialSpan("", cue.text(), cue.sample(), 3))
            .toList(),
        CLASSES);
  }

  /** From "sample marker, sample marker". */
  private static List<Marker> markers(String text) {
    return Arrays.stream(text.split(", ", -1))
        .map(pair -> pair.split(" ", -1))
        .map(pair -> new Marker(Long.parseLong(pair[0]), pair[1]))
        .toList();
  }
}
