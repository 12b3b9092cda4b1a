package org.rolandic.server.session;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.model.MentalClass;
import org.rolandic.server.live.TimedMarker;

class CuesTest {
  private static final String CUES = "769|77[0-2]";
  private static final List<String> ALL = List.of("left", "right", "foot", "tongue");

  private final FakeRig rig = new FakeRig();
  private final Session session = rig.session;

  @Property(seed = "41", tries = 30)
  void shouldGiveEveryClassItsTrialsWhateverInterruptsIt(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int classes,
      @ForAll @IntRange(min = 1, max = 9) int trials) {
    FakeRig shaky = new FakeRig(Path.of("absent"), seed);
    Random random = new Random(seed);
    shaky.session.calibrate(
        new Plan(ALL.subList(0, classes), trials, 5, Timing.USUAL, false, "csp"));
    while (shaky.session.calibratingNow()) {
      if (random.nextBoolean()) {
        shaky.session.pause();
        shaky.session.resume();
      } else {
        shaky.flowing = false;
        shaky.pass(1);
        shaky.flowing = true;
      }
      shaky.pass(random.nextDouble(40));
    }

    List<String> whole = new ArrayList<>();
    for (String text : shaky.texts(CUES + "|1023")) {
      if (text.equals("1023")) {
        whole.remove(whole.size() - 1);
      } else {
        whole.add(text);
      }
    }
    assertThat(whole.stream().collect(groupingBy(text -> text, counting())).values())
        .hasSize(classes)
        .containsOnly((long) trials);
    assertThat(shaky.session.status().calibration().trials().values()).containsOnly(trials);
    assertThat(shaky.texts("800")).hasSameSizeAs(shaky.texts("768"));
    assertThat(shaky.markers).isSortedAccordingTo(Comparator.comparingDouble(TimedMarker::time));
  }

  @Test
  void shouldShowCrossThenCueWithJitteredPausesAndBreaksBetweenRuns() {
    session.calibrate(Plan.USUAL);
    double estimate = session.status().calibration().remaining();
    rig.passUntil(() -> !session.calibratingNow());

    assertThat(String.join(" ", rig.texts(".*")))
        .matches("calibration_start( 768 786 (769|770) 800){60} calibration_end");
    assertThat(gaps("786", CUES, 0)).allSatisfy(gap -> assertThat(gap).isCloseTo(2, within(0.03)));
    assertThat(gaps(CUES, "800", 0))
        .allSatisfy(gap -> assertThat(gap).isCloseTo(3.5, within(0.03)));
    List<Double> pauses = gaps("800", "768", 1);
    assertThat(IntStream.range(0, 59).filter(i -> pauses.get(i) > 30)).containsExactly(19, 39);
    assertThat(pauses.stream().filter(pause -> pause < 30))
        .allMatch(p -> p >= 1.5 && p < 3.03)
        .anyMatch(p -> p < 1.8)
        .anyMatch(p -> p > 2.7);
    assertThat(String.join("", rig.texts(CUES)))
        .doesNotContainPattern("(769){5}|(770){5}|^(769770){30}");
    assertThat(rig.now - 100).isCloseTo(estimate, withinPercentage(3));
  }

  @Test
  void shouldRejectATrialThatIsCutShortInsideIt() {
    session.calibrate(Plan.USUAL);
    rig.passUntil(Cue.Kind.CUE);
    rig.pass(1);
    session.pause();
    rig.pass(100);

    assertThat(gaps(CUES, "1023", 0))
        .singleElement()
        .satisfies(gap -> assertThat(gap).isCloseTo(1, within(0.03)));
    assertThat(session.status().calibration().trials().values()).containsOnly(0);
    assertThat(session.frame().cue().kind()).isEqualTo(Cue.Kind.PAUSED);
  }

  @Test
  void shouldStayPausedWhenALostSignalReturns() {
    session.calibrate(Plan.USUAL);
    rig.flowing = false;
    rig.pass(FakeRig.TICK);
    assertThat(session.frame().cue().kind()).isEqualTo(Cue.Kind.NO_SIGNAL);
    session.pause();
    rig.flowing = true;
    rig.pass(20);

    assertThat(rig.texts(CUES)).isEmpty();
  }

  @Test
  void shouldRepeatAnEyesBlockThatWasBrokenOffButNotForAddedTrials() {
    session.calibrate(
        new Plan(ALL.subList(0, 2), 1, 5, new Timing(1, 2, 1, 1, 0, 10), false, "icsp"));
    rig.passUntil(Cue.Kind.EYES_OPEN);
    session.pause();
    session.resume();
    rig.passUntil(() -> !session.calibratingNow());
    session.addTrials(1);
    rig.passUntil(() -> !session.calibratingNow());

    assertThat(rig.texts("eyes.*"))
        .containsExactly("eyes_open", "eyes_end", "eyes_open", "eyes_closed", "eyes_end");
  }

  @Test
  void shouldStampACueWithTheTimeAtWhichItWasDrawn() {
    double sent = showWatchedCue();
    rig.pass(0.2);
    session.drawn(session.frame().cue().id() - 1, sent + 0.01);
    assertThat(rig.texts(CUES)).isEmpty();

    session.drawn(session.frame().cue().id(), sent + 0.15);
    session.drawn(session.frame().cue().id(), sent + 0.18);
    rig.passUntil(Cue.Kind.BLANK);

    assertThat(rig.marked(CUES)).extracting(TimedMarker::time).containsExactly(sent + 0.15);
    assertThat(rig.now).isCloseTo(sent + 0.15 + 3.5, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e9, 1e9, Double.NaN})
  void shouldNotBelieveAnImpossibleDrawingTime(double time) {
    double sent = showWatchedCue();
    rig.pass(0.1);
    session.drawn(session.frame().cue().id(), time);
    rig.pass(1);

    assertThat(rig.marked(CUES).get(0).time()).isBetween(sent, sent + 0.101);
  }

  @Test
  void shouldFallBackOnItsOwnTimeAndSaySoIfTheCueViewIsSilent() {
    double sent = showWatchedCue();
    rig.pass(1);

    assertThat(rig.marked(CUES)).extracting(TimedMarker::time).containsExactly(sent);
    assertThat(session.status().calibration().unconfirmedCues()).isOne();
  }

  @Test
  void shouldCountAnotherProgramsCuesOnceEachAndWaitForTheLastTrial() {
    session.calibrate(new Plan(List.of("a=T1", "b=T2,T3"), 2, 5, Timing.USUAL, true, "csp"));
    for (String trial : List.of("T1 T1", "T0", "T2 1023", "T3", "t1", "T2")) {
      rig.pass(6);
      for (String text : trial.split(" ", -1)) {
        rig.external(text);
        rig.pass(1);
      }
    }
    assertThat(session.status().calibration().trials()).isEqualTo(Map.of("a", 2, "b", 2));
    assertThat(session.status().calibration().otherMarkers()).containsExactly("T0", "1023");
    assertThat(rig.jobs).isEmpty();

    rig.pass(3.1);
    assertThat(rig.jobs).singleElement().extracting(TrainingJob::markerStream).isNull();
    assertThat(rig.texts(".*")).containsExactly("calibration_start", "calibration_end");
  }

  @Test
  void shouldTakeTheGrazCuesThatComeUntilTheOtherProgramEnds() {
    session.calibrate(new Plan(List.of(), 0, 5, Timing.USUAL, true, "csp"));
    for (String text : List.of("OVTK_GDF_Right", "771.000000", "770", "1010")) {
      rig.external(text);
      rig.pass(6);
    }

    assertThat(rig.jobs.get(0).classes())
        .extracting(MentalClass::name)
        .containsExactly("right", "foot");
  }

  @Test
  void shouldEndAtItsGoalThoughTheOtherProgramGoesOnWithoutAPause() {
    session.calibrate(new Plan(List.of(), 2, 5, Timing.USUAL, true, "csp"));
    for (String text : List.of("769", "770", "769", "770", "769")) {
      rig.external(text);
      rig.pass(3.6);
    }

    assertThat(rig.jobs).hasSize(1);
  }

  private double showWatchedCue() {
    session.watched(true);
    session.calibrate(Plan.USUAL);
    rig.passUntil(Cue.Kind.CUE);
    return rig.now;
  }

  /** The seconds from each {@code from} marker to the {@code to} marker {@code ahead} places on. */
  private List<Double> gaps(String from, String to, int ahead) {
    List<TimedMarker> starts = rig.marked(from);
    List<TimedMarker> ends = rig.marked(to);
    return IntStream.range(ahead, ends.size())
        .mapToObj(i -> ends.get(i).time() - starts.get(i - ahead).time())
        .toList();
  }
}
