package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rolandic.core.BadInputException;
import org.rolandic.core.cue.ClassSyntax;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.signal.ChannelRequest;
import org.rolandic.core.signal.Interval;
import org.rolandic.server.live.TimedMarker;
import org.rolandic.server.session.game.Outcome;
import org.rolandic.server.session.paradigm.RunState;
import org.rolandic.server.session.paradigm.Stimulus;
import org.rolandic.server.session.paradigm.TrialSpan;
import org.rolandic.server.session.training.TrainingJob;
import org.rolandic.testing.ToyModel;

class SessionTest {
  private static final Plan SHORT =
      new Plan(Plan.USUAL.classes(), 4, 20, Timing.USUAL, false, "auto");

  @TempDir Path folder;
  private FakeEngine engine;
  private Session session;

  @BeforeEach
  void start() {
    engine = new FakeEngine(folder, 1);
    session = engine.session;
  }

  @Test
  void shouldGoFromCalibrationThroughTrainingToFeedback() {
    calibrate();
    assertThat(session.status().step()).isEqualTo(Step.REVIEW);
    assertThat(engine.jobs)
        .singleElement()
        .satisfies(
            job ->
                assertThat(job)
                    .isEqualTo(
                        new TrainingJob(
                            job.spans(),
                            ClassSyntax.parse(SHORT.classes()),
                            new Interval(0.5, 3.5),
                            engine.picks(),
                            "auto",
                            false)));
    assertThat(engine.jobs.get(0).spans())
        .containsExactlyElementsOf(
            engine.marked("769|770").stream()
                .map(cue -> engine.locate(cue.text(), cue.time()).lasting(3.5))
                .toList());
    finishTraining("new.json");
    assertThat(session.status().model().file()).isEqualTo("new.json");

    session.play(GameRequest.USUAL);
    assertThat(session.status().step()).isEqualTo(Step.FEEDBACK);
  }

  @Test
  void shouldTrainOnTheTrialsSoFarWhenStoppedAndAddToThemLater() {
    session.calibrate(Plan.USUAL);
    engine.passUntil(() -> engine.texts("800").size() == 8);
    session.stop();
    session.addTrials(3);
    assertThat(session.status().training()).isNull();
    engine.passUntil(() -> engine.jobs.size() == 2);

    assertThat(session.status().calibration().trials()).isEqualTo(Map.of("left", 7, "right", 7));
    assertThat(engine.texts("calibration_.*"))
        .containsExactly(
            "calibration_start", "calibration_end", "calibration_resume", "calibration_end");
  }

  @Test
  void shouldStartASecondCalibrationFromNothing() {
    calibrate();
    finishTraining("old.json");
    playOneTrial();
    session.train(null, true);
    engine.file = "renamed.xdf";
    calibrate();

    TrainingJob job = engine.jobs.get(2);
    assertThat(job.spans()).hasSize(8).extracting(TrialSpan::recording).containsOnly("renamed.xdf");
    assertThat(job.background()).isTrue();
    assertThat(session.status().calibration().trials().values()).containsOnly(4);
  }

  @Test
  void shouldKeepAGamesModelUntilThatGameEnds() {
    session.useModel(FakeEngine.modelOf("left", "right"), "old.json");
    playOneTrial();
    session.play(GameRequest.USUAL);
    session.train("riemann", true);
    finishTraining("new.json");
    assertThat(session.status().model().file()).isEqualTo("old.json");

    session.stop();
    engine.pass(FakeEngine.TICK_SECONDS);
    assertThat(session.status().model().file()).isEqualTo("new.json");
  }

  @Test
  void shouldKeepTheFeedbackTrialsWhenTrainingAgainWithAnotherMethod() {
    session.useModel(FakeEngine.modelOf("left", "right"), "old.json");
    playOneTrial();
    session.train(null, true);
    session.train("fbcsp", null);

    assertThat(engine.jobs).extracting(TrainingJob::method).containsExactly("csp", "fbcsp");
    assertThat(engine.jobs.get(1).classes().get(0).markers()).containsExactly("769", "target_left");
  }

  @Test
  void shouldSayWhyWhenNothingWasRecorded() {
    engine.file = "";
    session.calibrate(SHORT);
    engine.passUntil(() -> !session.calibratingNow());

    assertThat(session.status().training().error()).contains("Nothing could be recorded");
  }

  @Test
  void shouldRefuseWhatCannotBeDoneNow() {
    assertRefused(() -> session.play(GameRequest.USUAL), "no model");
    assertRefused(() -> session.train(null, false), "calibrate first");
    assertRefused(() -> session.addTrials(5), "no calibration");
    assertRefused(session::pause, "No calibration or game");
    engine.flowing = false;
    assertRefused(() -> session.calibrate(SHORT), "No signal");

    engine.flowing = true;
    engine.model = ToyModel.model(250);
    session.calibrate(SHORT);
    assertRefused(() -> session.calibrate(SHORT), "stop it first");
    assertRefused(() -> session.play(GameRequest.USUAL), "stop it first");
    assertRefused(() -> session.reconnect(() -> engine.file = ""), "stop it first");
    assertThat(engine.file).isNotEmpty();

    session.stop();
    assertRefused(() -> session.train(null, true), "no feedback trials");
    assertRefused(() -> session.train("magic", false), "no method 'magic'");
  }

  @Test
  void shouldGiveNoTrialsThatCannotBeRecordedButStillPlay() {
    calibrate();
    finishTraining("new.json");
    engine.recordingFails = true;

    assertRefused(() -> session.calibrate(SHORT), "Nothing is being recorded");
    assertRefused(() -> session.addTrials(5), "Nothing is being recorded");
    session.play(GameRequest.USUAL);
    assertThat(session.status().game().activity()).isEqualTo(Status.Activity.RUNNING);
  }

  @Test
  void shouldEndTheTrialInHandWhenClosed() {
    session.calibrate(SHORT);
    engine.passUntil(Cue.Kind.CUE);
    session.close();

    assertThat(engine.texts(".*")).endsWith("1023", "800", "calibration_end");
    assertThat(engine.jobs).isEmpty();
  }

  @Test
  void shouldRetrainOnlyOnTargetsThatWereImaginedForTheWholeInterval() {
    session.useModel(FakeEngine.modelOf("left", "right"), "old.json");
    session.play(new GameRequest(GameRequest.Kind.CURSOR, 3, 0));
    for (double heldAfter : new double[] {1, 4}) {
      int before = engine.texts("hit|miss").size();
      engine.pass(heldAfter);
      session.pause();
      session.resume();
      engine.passUntil(() -> engine.texts("hit|miss").size() > before);
    }
    engine.pass(2);
    session.stop();
    session.train(null, true);

    TimedMarker second = engine.marked("target_.*").get(1);
    assertThat(engine.jobs.get(0).spans())
        .extracting(TrialSpan::sample)
        .containsExactly(engine.locate("", second.time()).sample());
    assertThat(engine.retrained).containsExactly(engine.model);
  }

  @Test
  void shouldKeepTheModelInUseWhenItsRetrainingIsClearlyWorseUntilAsked() {
    calibrate();
    engine.finishTraining("good.json", 0.9, null);
    session.train("csp", null);
    engine.finishTraining("poor.json", 0.6, null);

    assertThat(session.status().model().file()).isEqualTo("good.json");
    assertThat(session.status().training().result().withheld()).contains("90", "60");
    session.useModel(ToyModel.model(250), "poor.json");
    assertThat(session.status().training().result().withheld()).isNull();
    assertThat(session.status().calibration()).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({"0.7, old.json", "0.85, new.json"})
  void shouldWeighARetrainingAgainstAnEarlierDaysModelOnTheSameTrials(
      double accuracy, String used) {
    session.useModel(FakeEngine.modelOf("left", "right"), "old.json");
    playOneTrial();
    session.train(null, true);
    engine.finishTraining("new.json", accuracy, 0.9);

    assertThat(session.status().model().file()).isEqualTo(used);
  }

  @Test
  void shouldCancelTrainingAndForgetTheCalibrationWhenAModelIsLoaded() {
    calibrate();
    session.useModel(FakeEngine.modelOf("right", "foot"), "other.json");
    assertThat(engine.training.error()).isEqualTo("cancelled");
    assertThat(session.status().calibration()).isNull();
    playOneTrial();
    session.train(null, true);

    assertThat(engine.jobs.get(1).classes())
        .extracting(MentalClass::name)
        .containsExactly("right", "foot");
    assertThat(engine.trainedOn()).singleElement().asString().startsWith("target_");
  }

  @Test
  void shouldGoOnAfterACrashWithTheTrialsAndChannelsSoFar() {
    session.calibrate(new Plan(List.of("rest", "right"), 10, 20, Timing.USUAL, false, "csp"));
    engine.passUntil(() -> engine.texts("800").size() == 4);
    engine.passUntil(Cue.Kind.CUE);
    ChannelRequest picks = engine.picks;
    restart();

    assertThat(session.status().calibration().interrupted()).isNotNull();
    assertThat(session.status().calibration().trials()).isEqualTo(Map.of("rest", 2, "right", 2));
    session.addTrials(3);
    engine.passUntil(() -> !session.calibratingNow());
    TrainingJob job = engine.jobs.get(0);
    assertThat(
            job.spans().stream()
                .collect(Collectors.groupingBy(TrialSpan::recording, Collectors.counting())))
        .isEqualTo(Map.of("first.xdf", 4L, "second.xdf", 6L));
    assertThat(job.channels()).isEqualTo(picks);
    assertThat(job.method()).isEqualTo("csp");

    finishTraining("new.json");
    restart();
    assertThat(session.status().calibration()).isNull();
  }

  @Test
  void shouldOfferAnUnfinishedCalibrationOnlyOnItsStreamAndUntilAnotherHasTrials()
      throws IOException {
    calibrate();
    Files.writeString(folder.resolve("calibration-damaged.unfinished"), "{\"spans\": [");
    restart();
    engine.streamName = "another cap";
    assertRefused(() -> session.addTrials(5), "no calibration");
    restart();
    session.train(null, null);
    assertThat(engine.trainedOn()).hasSize(8);
    restart();
    session.calibrate(SHORT);
    restart();
    assertThat(session.status().calibration().trials().values()).containsOnly(4);
    calibrate();
    finishTraining("new.json");
    restart();
    assertThat(session.status().calibration()).isNull();
  }

  @Test
  void shouldStateEveryStimulusStateAndOutcomeInTheRoutesWords() {
    assertThat(Arrays.toString(Stimulus.values())).isEqualTo(Arrays.toString(Cue.Kind.values()));
    assertThat(Arrays.toString(RunState.values()))
        .isEqualTo(Arrays.toString(Status.Activity.values()));
    assertThat(Arrays.toString(Outcome.values()))
        .isEqualTo(Arrays.toString(Scene.Outcome.values()));
  }

  /** A new server on the same folder; the old one had no chance to close. */
  private void restart() {
    start();
    engine.file = "second.xdf";
    engine.picks = ChannelRequest.AUTOMATIC;
  }

  private void calibrate() {
    session.calibrate(SHORT);
    engine.passUntil(() -> !session.calibratingNow());
  }

  private void playOneTrial() {
    session.play(new GameRequest(GameRequest.Kind.CURSOR, 1, 0));
    engine.passUntil(() -> session.status().feedbackTrials() > 0);
  }

  private void finishTraining(String name) {
    engine.finishTraining(name, 1, null);
  }

  private static void assertRefused(Runnable action, String reason) {
    assertThatThrownBy(action::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
