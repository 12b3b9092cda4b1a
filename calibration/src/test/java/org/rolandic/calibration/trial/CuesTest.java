package org.rolandic.calibration.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ArrayRecording;
import org.rolandic.core.signal.Channel;
import org.rolandic.core.signal.Gap;
import org.rolandic.core.signal.Interval;
import org.rolandic.core.signal.Marker;
import org.rolandic.core.signal.Recording;

class CuesTest {
  private static final List<MentalClass> CLASSES =
      List.of(
          new MentalClass("left", List.of("769", "feedback_left"), false),
          new MentalClass("right", List.of("770"), false));

  @Test
  void shouldKnowEachClassByAllItsMarkersInAnySpelling() {
    assertThat(find("10=OVTK_GDF_Left 20=770.000 25=beep 30=feedback_left").trials())
        .containsExactly(
            new Trial(0, 1000, 0, null), new Trial(0, 2000, 1, null), new Trial(0, 3000, 0, null));
  }

  @Test
  void shouldCountACueThatIsSentTwiceOnceAtItsOnset() {
    Cues cues = find("10=769 12=769 18=769 20=769 26=770 28=770 34=769 36=769");
    assertThat(cues.trials()).extracting(Trial::cue).containsExactly(1200L, 2000L, 2800L, 3600L);
    assertThat(cues.notes()).singleElement().asString().contains("sent twice, 2 s apart");
    assertThat(find("10=769 10=Left 20=770").trials()).hasSize(2);
  }

  @Property(seed = "1", tries = 200)
  void shouldNotTakeChanceRepeatsForPreviews(@ForAll long seed) {
    Random random = new Random(seed);
    String markers =
        IntStream.rangeClosed(1, 20)
            .mapToObj(i -> (4.5 * i + random.nextDouble()) + "=" + (769 + random.nextInt(2)))
            .collect(Collectors.joining(" "));
    assertThat(find(markers).trials()).hasSize(20);
  }

  @ParameterizedTest
  @CsvSource({
    "Graz files mark the start,8=768 10=769 18=1023 18=768 20=770 28=768 30=769,2000",
    "a broken-off trial,8=768 10=769 11=1023 18=768 20=770,1000",
    "the same without starts,10=769 13=1023 15=770,1000",
    "ahead of the cue without starts,10=769 18=1023 20=770,2000",
    "broken off before its cue,8=768 9=1023 11=768 12=770,"
  })
  void shouldLeaveOutTheTrialThatAMarker1023Means(String layout, String markers, Long rejected) {
    assertThat(find(markers).trials().stream().filter(trial -> !trial.used()).map(Trial::cue))
        .as(layout)
        .containsExactlyElementsOf(Stream.ofNullable(rejected).toList());
  }

  @Test
  void shouldDropAndCountTrialsAcrossAGapOrOutsideTheFile() {
    List<Trial> trials =
        find(
                "-5=770 10=769 20=770 30=769 99=770",
                new Gap(1200, 1),
                new Gap(2350, 1),
                new Gap(3010, 0))
            .trials();
    assertThat(trials).extracting(Trial::used).containsExactly(false, false, true, false, false);
    assertThat(Trial.summary(trials))
        .containsExactly(
            "Left out 2 of 5 trials: each reaches outside its recording.",
            "Left out 2 of 5 trials: each crosses a gap in the signal.");
  }

  @ParameterizedTest
  @CsvSource({"10=769 10=770 20=770", "10=769 10=770 10=769 20=770", "10=770 10.04=769 20=770"})
  void shouldLeaveOutOneTrialWhereTwoClassesAreCuedAtOnce(String markers) {
    List<Trial> trials = find(markers).trials();

    assertThat(trials).extracting(Trial::used).containsExactly(false, true);
    assertThat(Trial.summary(trials))
        .containsExactly("Left out 1 of 2 trials: it is cued for two classes at once.");
  }

  @ParameterizedTest
  @CsvSource({
    "8=768 10=770 14=800 18=768 20=rest 24=800,right rest",
    "8=768 10=770 13=rest 14=800 16=rest 20=769,left right"
  })
  void shouldFindARestClassOnlyWhereItTakesTheCuesPlace(String markers, String classes) {
    assertThat(Cues.grazClasses(List.of(recording(markers))))
        .extracting(MentalClass::name)
        .containsExactly(classes.split(" ", -1));
  }

  @Test
  void shouldCutUnbrokenBlocksOfTimeUnlessAClassWouldBeLost() {
    assertThat(TimeBlocks.of(new int[] {0, 1, 1, 0, 0, 1, 1, 0}, 2, 5))
        .containsExactly(0, 0, 1, 1, 2, 2, 3, 3);
    assertThat(TimeBlocks.of(new int[] {0, 0, 0, 0, 1, 1, 1, 1}, 2, 5))
        .containsExactly(0, 1, 2, 3, 0, 1, 2, 3);
  }

  private static Cues find(String markers, Gap... gaps) {
    return Cues.find(List.of(recording(markers, gaps)), CLASSES, new Interval(0.5, 3.5));
  }

  /** 100 s at 100 Hz; markers are given as seconds=text. */
  private static Recording recording(String markers, Gap... gaps) {
    List<Marker> parsed =
        Arrays.stream(markers.split(" ", -1))
            .map(m -> m.split("=", -1))
            .map(m -> new Marker(Math.round(100 * Double.parseDouble(m[0])), m[1]))
            .toList();
    return new ArrayRecording(
        "file", 100, List.of(Channel.eeg("C3")), new double[10_000], parsed, List.of(gaps));
  }
}
