package org.rolandic.core.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "C3..,C3",
    "c3,C3",
    "EEG C3-REF,C3",
    "T3,T7",
    "'EEG Fp1-LE ',FP1",
    "Iz..,IZ",
    "Fp1-F7,FP1-F7"
  })
  void shouldKnowAnElectrodeUnderEachSpelling(String label, String canonical) {
    assertThat(Labels.canonical(label)).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource({
    "769.000000,769",
    "OVTK_GDF_Left,769",
    "Left,769",
    "RIGHT,770",
    "S  1,S1",
    "Stimulus/S  1,s 1",
    "2.000000000000000,2"
  })
  void shouldKnowAMarkerUnderEachSpelling(String one, String other) {
    assertThat(MarkerText.canonical(one)).isEqualTo(MarkerText.canonical(other));
  }

  @Test
  void shouldKeepDifferentMarkersApart() {
    assertThat(
            Stream.of("1", "10", "1.5", "S1", "R1", "T1", "left", "leftover", "target_left")
                .map(MarkerText::canonical))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "V,1e6",
    "volts,1e6",
    "mV,1e3",
    "uV,1",
    "µV,1",
    "μV,1",
    "microvolts,1",
    "MICROVOLTS,1",
    "nV,1e-3"
  })
  void shouldKnowAVoltageUnderEachSpelling(String unit, double microvolts) {
    assertThat(Units.toMicrovolts(unit)).hasValue(microvolts);
  }
}
