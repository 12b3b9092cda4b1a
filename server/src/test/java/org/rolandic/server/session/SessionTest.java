package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rolandic.core.BadInputException;
import org.rolandic.core.signal.Interval;
import org.rolandic.protocol.model.ModelFile;
import org.rolandic.testing.ToyModel;

class SessionTest {
  private static final Plan SHORT = Plan.USUAL.withTrials(4);

  @TempDir Path folder;
  private FakeRig rig;
  private Session session;

  @BeforeEach
  void start() {
    rig = new FakeRig(folder, 1);
    session = rig.session;
  }

  @Test
  void shouldGoFromCalibrationThroughTrainingToFeedback() {
    calibrate();
    assertThat(session.status().step()).isEqualTo(Step.REVIEW);
    assertThat(rig.jobs)
        .containsExactly(
            new TrainingJob(
                List.of(Path.of("first.xdf").toAbsolutePath().toString()),
                "own-markers",
                SHORT.mentalClasses(),
                new Interval(0.5, 3.5),
                rig.picks(),
                "auto",
                false,
                false));

    finishTraining("new.json");
    assertThat(session.status().model().file()).isEqualTo("new.json");

    session.play(GameRequest.USUAL);
    assertThat(session.status().step()).isEqualTo(Step.FEEDBACK);
  }

  @Test
  void shouldTrainOnTheTrialsSoFarWhenStoppedAndAddToThemLater() {
    session.calibrate(Plan.USUAL);
    rig.passUntil(() -> rig.texts("800").size() == 8);
    session.stop();
    session.addTrials(3);
    assertThat(session.status().training()).isNull();
    rig.passUntil(() -> rig.jobs.size() == 2);

    assertThat(session.status().calibration().trials()).isEqualTo(Map.of("left", 7, "right", 7));
    assertThat(rig.texts("calibration_.*"))
        .containsExactly(
            "calibration_start", "calibration_end", "calibration_resume", "calibration_end");
  }

  @Test
  void shouldStartASecondCalibrationFromNothing() {
    calibrate();
    finishTraining("old.json");
    playOneTrial();
    session.train(null, true);
    rig.files.add(Path.of("renamed.xdf"));
    calibrate();

    TrainingJob job = rig.jobs.get(2);
    assertThat(job.recordings()).singleElement().asString().endsWith("renamed.xdf");
    assertThat(job.feedback()).isFalse();
    assertThat(job.background()).isTrue();
    assertThat(session.status().calibration().trials().values()).containsOnly(4);
  }

  @Test
  void shouldKeepAGamesModelUntilThatGameEnds() {
    session.useModel(FakeRig.modelOf("left", "right"), "old.json");
    playOneTrial();
    session.play(GameRequest.USUAL);
    session.train("riemann", true);
    finishTraining("new.json");
    assertThat(session.status().model().file()).isEqualTo("old.json");

    session.stop();
    rig.pass(FakeRig.TICK);
    assertThat(session.status().model().file()).isEqualTo("new.json");
  }

  @Test
  void shouldKeepTheFeedbackTrialsWhenTrainingAgainWithAnotherMethod() {
    session.useModel(FakeRig.modelOf("left", "right"), "old.json");
    playOneTrial();
    session.train(null, true);
    session.train("fbcsp", null);

    assertThat(rig.jobs).extracting(TrainingJob::method).containsExactly("csp", "fbcsp");
    assertThat(rig.jobs.get(1).cuedClasses().get(0).markers())
        .containsExactly("769", "target_left");
  }

  @Test
  void shouldSayWhyWhenNothingWasRecorded() {
    rig.files.clear();
    session.calibrate(SHORT);
    rig.passUntil(() -> !session.calibratingNow());

    assertThat(session.status().training().error()).contains("Nothing could be recorded");
  }

  @Test
  void shouldRefuseWhatCannotBeDoneNow() {
    assertRefused(() -> session.play(GameRequest.USUAL), "no model");
    assertRefused(() -> session.train(null, false), "calibrate first");
    assertRefused(() -> session.addTrials(5), "no calibration");
    assertRefused(session::pause, "No calibration or game");
    rig.flowing = false;
    assertRefused(() -> session.calibrate(SHORT), "No signal");

    rig.flowing = true;
    rig.model = ToyModel.model(250);
    session.calibrate(SHORT);
    assertRefused(() -> session.calibrate(SHORT), "stop it first");
    assertRefused(() -> session.play(GameRequest.USUAL), "stop it first");
    assertRefused(() -> session.reconnect(rig.files::clear), "stop it first");
    assertThat(rig.files).isNotEmpty();

    session.stop();
    assertRefused(() -> session.train(null, true), "no feedback trials");
    assertRefused(() -> session.train("magic", false), "no method 'magic'");
  }

  @Test
  void shouldGiveNoTrialsThatCannotBeRecordedButStillPlay() {
    calibrate();
    finishTraining("new.json");
    rig.recordingFails = true;

    assertRefused(() -> session.calibrate(SHORT), "Nothing is being recorded");
    assertRefused(() -> session.addTrials(5), "Nothing is being recorded");
    session.play(GameRequest.USUAL);
    assertThat(session.status().game().activity()).isEqualTo(Status.Activity.RUNNING);
  }

  @Test
  void shouldEndTheTrialInHandWhenClosed() {
    session.calibrate(SHORT);
    rig.passUntil(Cue.Kind.CUE);
    session.close();

    assertThat(rig.texts(".*")).endsWith("1023", "800", "calibration_end");
    assertThat(rig.jobs).isEmpty();
  }

  private void calibrate() {
    session.calibrate(SHORT);
    rig.passUntil(() -> !session.calibratingNow());
  }

  private void playOneTrial() {
    session.play(new GameRequest(GameRequest.Kind.CURSOR, 1, 0));
    rig.passUntil(() -> session.status().feedbackTrials() > 0);
  }

  private void finishTraining(String name) {
    ModelFile.write(ToyModel.model(250), folder.resolve(name), false);
    rig.training =
        new Status.Training(
            "Done", 1, new Status.Trained(name, "", 8, 1, true, "", "", List.of()), null);
    rig.pass(FakeRig.TICK);
  }

  private static void assertRefused(Runnable action, String reason) {
    assertThatThrownBy(action::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }
}
