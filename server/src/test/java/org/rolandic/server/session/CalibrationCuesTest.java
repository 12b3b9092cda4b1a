package org.rolandic.server.session;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.rolandic.server.session.paradigm.MarkerCensus;

class CalibrationCuesTest {
  private static final String CUES = "769|77[0-2]";
  private static final List<String> ALL = List.of("left", "right", "foot", "tongue");

  private final FakeEngine engine = new FakeEngine();
  private final Session session = engine.session;

  @Property(seed = "41", tries = 30)
  void shouldGiveEveryClassItsTrialsWhateverInterruptsIt(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int classes,
      @ForAll @IntRange(min = 1, max = 9) int trials) {
    FakeEngine shaky = new FakeEngine(Path.of("absent"), seed);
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
    assertThat(shaky.trainedOn()).isEqualTo(whole);
    assertThat(shaky.texts("800")).hasSameSizeAs(shaky.texts("768"));
    assertThat(shaky.markers).isSortedAccordingTo(Comparator.comparingDouble(TimedMarker::time));
  }

  @Test
  void shouldShowCrossThenCueWithJitteredPausesAndBreaksBetweenRuns() {
    session.calibrate(Plan.USUAL);
    double estimate = session.status().calibration().remaining();
    engine.passUntil(() -> !session.calibratingNow());

    assertThat(String.join(" ", engine.texts(".*")))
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
    assertThat(String.join("", engine.texts(CUES)))
        .doesNotContainPattern("(769){5}|(770){5}|^(769770){30}");
    assertThat(engine.now - 100).isCloseTo(estimate, withinPercentage(3));
  }

  @Test
  void shouldRejectATrialThatIsCutShortInsideIt() {
    session.calibrate(Plan.USUAL);
    engine.passUntil(Cue.Kind.CUE);
    engine.pass(1);
    session.pause();
    engine.pass(100);

    assertThat(gaps(CUES, "1023", 0))
        .singleElement()
        .satisfies(gap -> assertThat(gap).isCloseTo(1, within(0.03)));
    assertThat(session.status().calibration().trials().values()).containsOnly(0);
    assertThat(session.frame().cue().kind()).isEqualTo(Cue.Kind.PAUSED);
  }

  @Test
  void shouldStayPausedWhenALostSignalReturns() {
    session.calibrate(Plan.USUAL);
    engine.flowing = false;
    engine.pass(FakeEngine.TICK_SECONDS);
    assertThat(session.frame().cue().kind()).isEqualTo(Cue.Kind.NO_SIGNAL);
    session.pause();
    engine.flowing = true;
    engine.pass(20);

    assertThat(engine.texts(CUES)).isEmpty();
  }

  @Test
  void shouldRepeatAnEyesBlockThatWasBrokenOffButNotForAddedTrials() {
    session.calibrate(
        new Plan(ALL.subList(0, 2), 1, 5, new Timing(1, 2, 1, 1, 0, 10), false, "icsp"));
    engine.passUntil(Cue.Kind.EYES_OPEN);
    session.pause();
    session.resume();
    engine.passUntil(() -> !session.calibratingNow());
    session.addTrials(1);
    engine.passUntil(() -> !session.calibratingNow());

    assertThat(engine.texts("eyes.*"))
        .containsExactly("eyes_open", "eyes_end", "eyes_open", "eyes_closed", "eyes_end");
    assertThat(engine.trainedOn()).containsAll(engine.texts("eyes.*"));
  }

  @Test
  void shouldStampACueWithTheTimeAtWhichItWasDrawn() {
    double sent = showWatchedCue();
    engine.pass(0.2);
    session.drawn(session.frame().cue().id() - 1, sent + 0.01);
    assertThat(engine.texts(CUES)).isEmpty();

    session.drawn(session.frame().cue().id(), sent + 0.15);
    session.drawn(session.frame().cue().id(), sent + 0.18);
    engine.passUntil(Cue.Kind.BLANK);

    assertThat(engine.marked(CUES)).extracting(TimedMarker::time).containsExactly(sent + 0.15);
    assertThat(engine.now).isCloseTo(sent + 0.15 + 3.5, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e9, 1e9, Double.NaN})
  void shouldNotBelieveAnImpossibleDrawingTime(double time) {
    double sent = showWatchedCue();
    engine.pass(0.1);
    session.drawn(session.frame().cue().id(), time);
    engine.pass(1);

    assertThat(engine.marked(CUES).get(0).time()).isBetween(sent, sent + 0.101);
  }

  @Test
  void shouldFallBackOnItsOwnTimeAndSaySoIfTheCueViewIsSilent() {
    double sent = showWatchedCue();
    engine.pass(1);

    assertThat(engine.marked(CUES)).extracting(TimedMarker::time).containsExactly(sent);
    assertThat(session.status().calibration().unconfirmedCues()).isOne();
  }

  @Test
  void shouldCountAnotherProgramsCuesOnceEachAndWaitForTheLastTrial() {
    session.calibrate(new Plan(List.of("a=T1", "b=T2,T3"), 2, 5, Timing.USUAL, true, "csp"));
    for (String trial : List.of("T1 T1", "T0", "T2 1023", "T3", "t1", "T2")) {
      engine.pass(6);
      for (String text : trial.split(" ", -1)) {
        engine.external(text);
        engine.pass(1);
      }
    }
    assertThat(session.status().calibration().trials()).isEqualTo(Map.of("a", 2, "b", 2));
    assertThat(session.status().calibration().otherMarkers()).containsExactly("T0", "1023");
    assertThat(engine.jobs).isEmpty();

    engine.pass(3.1);
    assertThat(engine.trainedOn()).containsExactly("T1", "T3", "t1", "T2");
    assertThat(engine.texts(".*")).containsExactly("calibration_start", "calibration_end");
  }

  @Test
  void shouldTakeTheGrazCuesThatComeUntilTheOtherProgramEnds() {
    session.calibrate(new Plan(List.of(), 0, 5, Timing.USUAL, true, "csp"));
    for (String text : List.of("OVTK_GDF_Right", "771.000000", "770", "1010")) {
      engine.external(text);
      engine.pass(6);
    }

    assertThat(engine.jobs.get(0).classes())
        .extracting(MentalClass::name)
        .containsExactly("right", "foot");
  }

  @Test
  void shouldEndAtItsGoalThoughTheOtherProgramGoesOnWithoutAPause() {
    session.calibrate(new Plan(List.of(), 2, 5, Timing.USUAL, true, "csp"));
    for (String text : List.of("769", "770", "769", "770", "769")) {
      engine.external(text);
      engine.pass(3.6);
    }

    assertThat(engine.jobs).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"calibration_begin", "calibration_start", "calibration_end"})
  void shouldTrainOnAllRunsWhateverAnotherProgramCallsThem(String announcement) {
    listenFor("left", "right");
    for (int run = 0; run < 3; run++) {
      send(announcement, "769", "770");
    }
    session.stop();

    assertThat(engine.trainedOn()).containsExactly("769", "770", "769", "770", "769", "770");
  }

  @Test
  void shouldNameClassesByWildcardsAndByTextWithCommas() {
    listenFor("left=*\"cue\": \"left\"*", "right=go,right", "rest=0");
    send("{\"cue\": \"left\", \"n\": 1}", "go,right", "go", "0", "{\"cue\": \"left\", \"n\": 2}");
    session.stop();

    assertThat(counts()).isEqualTo(Map.of("left", 2, "right", 1, "rest", 1));
    assertThat(engine.jobs.get(0).classes().get(1).markers()).containsExactly("go,right");
  }

  @Test
  void shouldTakeMarkersOnOneSampleAsOneCueOrAsNoneIfTheyDisagree() {
    listenFor("left", "right");
    send("769|left", "769|770", "770");
    session.stop();

    assertThat(engine.trainedOn()).containsExactly("769", "770");
    assertThat(session.status().calibration().ambiguousCues()).isOne();
  }

  @Test
  void shouldTakeBackTrialsThatAreRejectedBeforeOrAfterTheirCue() {
    listenFor("left", "right");
    send("768|1023", "769", "768", "770", "768", "769", "1023", "768", "769");
    session.stop();

    assertThat(engine.trainedOn()).containsExactly("770", "769");
  }

  @Test
  void shouldTakeBackATrialThatALostSignalOrAStopCutsShort() {
    listenFor("left", "right");
    send("769");
    engine.external("770");
    engine.pass(2);
    assertThat(counts()).containsEntry("right", 1);
    engine.flowing = false;
    engine.pass(5);
    engine.flowing = true;
    engine.pass(1);
    engine.external("770");
    engine.pass(1);
    session.stop();

    assertThat(counts()).isEqualTo(Map.of("left", 1, "right", 0));
    assertThat(engine.trainedOn()).containsExactly("769");
  }

  @Test
  void shouldWaitForTheLastTrialOfASignalThatRunsBehindTheCues() {
    engine.signalLagSeconds = 5;
    session.calibrate(new Plan(List.of(), 1, 5, Timing.USUAL, true, "csp"));
    send("769", "770");
    assertThat(engine.jobs).isEmpty();
    engine.pass(4);

    assertThat(engine.trainedOn()).containsExactly("769", "770");
  }

  @Test
  void shouldListTheMarkersThatCameIfNoneWasACue() {
    listenFor("left", "right");
    send("T1", "T2");
    session.stop();

    assertThat(engine.jobs).isEmpty();
    assertThat(session.status().training().error()).contains("Markers found: T1, T2");
    assertThat(session.markersSeen())
        .extracting(MarkerCensus.Kind::marker)
        .containsExactly("T1", "T2");
  }

  private void listenFor(String... classes) {
    session.calibrate(new Plan(List.of(classes), 0, 5, Timing.USUAL, true, "csp"));
  }

  /** Sends each event 5 s after the last. Markers joined by | come at the same time. */
  private void send(String... events) {
    for (String event : events) {
      Arrays.stream(event.split("\\|", -1)).forEach(engine::external);
      engine.pass(5);
    }
  }

  private Map<String, Integer> counts() {
    return session.status().calibration().trials();
  }

  private double showWatchedCue() {
    session.watched(true);
    session.calibrate(Plan.USUAL);
    engine.passUntil(Cue.Kind.CUE);
    return engine.now;
  }

  /** The seconds from each {@code from} marker to the {@code to} marker {@code ahead} places on. */
  private List<Double> gaps(String from, String to, int ahead) {
    List<TimedMarker> starts = engine.marked(from);
    List<TimedMarker> ends = engine.marked(to);
    return IntStream.range(ahead, ends.size())
        .mapToObj(i -> ends.get(i).time() - starts.get(i - ahead).time())
        .toList();
  }
}
