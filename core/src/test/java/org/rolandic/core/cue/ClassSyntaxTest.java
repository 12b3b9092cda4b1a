package org.rolandic.core.cue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.MarkerText;

class ClassSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          left                  | right                  | OVTK_GDF_Left                  | 0
          l=T1,T3               | r=T2,T4                | t4                             | 1
          l=0                   | r=1                    | 0.000                          | 0
          l=*"cue": "left"*     | r=*"cue": "right"*     | {"n": 7, "cue": "right"}       | 1
          l=*"cue": "left"*     | r=*"cue": "right"*     | {"n": 7, "cue": "none"}        | -1
          l=*"cue": 1, "n"*     | r=*"cue": 2, "n"*      | {"cue": 2, "n": 7}             | 1
          l=*"cue": 1, "n"*     | r=*"cue": 2, "n"*      | "n" is 7                       | -1
          l=mi,2,1,1.50         | r=mi,2,2,1.50          | mi,2,2,1.50                    | 1
          l=mi,2,1,1.50         | r=mi,2,2,1.50          | 2                              | -1
          l=mi,2,1,*            | r=T2                   | mi,2,1,3.00                    | 0
          l=mi,2,1,*            | r=T2                   | Trial Started                  | -1
          l=left,1              | r=right,2              | right, 2                       | 1
          l=go\\,1              | r=T2                   | 1                              | -1
          l=go\\,1              | r=T2                   | go,1                           | 0
          l=*left,T1            | r=*right,T2            | OVTK_GDF_Right                 | 1
          l=*                   | r=+                    | +                              | 1
          l=a*                  | r=*b                   | ab                             | -2
          """)
  void shouldMatchWhatTheUserMeans(String first, String second, String marker, int label) {
    assertThat(CueMatcher.label(ClassSyntax.parse(List.of(first, second)), marker))
        .isEqualTo(label);
  }

  @Test
  void shouldKeepCommasInAMarkerThatHasBeenSeen() {
    assertThat(ClassSyntax.parse(List.of("l=go,1", "r=T2,T4"), null, List.of("GO,1", "1")))
        .extracting(MentalClass::markers)
        .containsExactly(List.of("go,1"), List.of("T2", "T4"));
  }

  @Test
  void shouldTakeTheClassNamedRestAsRestUnlessAnotherIsNamed() {
    List<String> texts = List.of("Rest=T0", "idle=T1");

    assertThat(ClassSyntax.parse(texts)).extracting(MentalClass::rest).containsExactly(true, false);
    assertThat(ClassSyntax.parse(texts, "idle", List.of()))
        .extracting(MentalClass::rest)
        .containsExactly(false, true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"left=", "left= , ", ""})
  void shouldRefuseAClassWithoutAMarker(String text) {
    assertThatThrownBy(() -> ClassSyntax.parse(List.of(text)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a name and a marker");
  }

  @Property(seed = "16", tries = 2000)
  void shouldMatchWildcardsAsARegularExpressionDoes(
      @ForAll @Chars({'a', 'b', '*'}) @StringLength(min = 2, max = 6) String pattern,
      @ForAll @Chars({'a', 'b'}) @StringLength(max = 8) String marker) {
    assertThat(MarkerText.matches(pattern, marker))
        .isEqualTo(marker.matches(pattern.replace("*", ".*")));
  }

  @Property(seed = "16")
  void shouldReadBackWhatItFormats(
      @ForAll @Chars({'a', '1', ',', '=', '"'}) @StringLength(min = 1, max = 8) String marker) {
    assertThat(ClassSyntax.parse(List.of(ClassSyntax.format("l", List.of(marker, "T1")))))
        .containsExactly(new MentalClass("l", List.of(marker, "T1"), false));
  }
}
