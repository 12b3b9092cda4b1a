package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.model.Model;
import org.rolandic.core.model.RunScore;
import org.rolandic.protocol.model.ModelFile;

class LearningRunsTest {
  @TempDir Path folder;
  private FakeEngine engine;
  private Session session;

  @BeforeEach
  void start() {
    engine = new FakeEngine(folder, 1);
    session = engine.session;
    session.useGenericModel(List.of());
  }

  @Test
  void shouldNeitherLearnNorSaveUnlessAsked() {
    session.play(GameRequest.USUAL);
    engine.pass(20);
    session.stop();

    assertThat(engine.learns).isFalse();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void shouldSaveEachRunsModelWithAReport() {
    String first = playRun(10, 6);
    String second = playRun(10, 9);

    assertThat(session.folder().models())
        .extracting(DataFolder.Entry::name)
        .containsExactlyInAnyOrder(first, second);
    assertThat(ModelFile.read(folder.resolve(second)).runs())
        .extracting(RunScore::correct)
        .containsExactly(6, 9);
    assertThat(folder.resolve(session.status().model().report()))
        .content(StandardCharsets.UTF_8)
        .contains("<svg");
  }

  @Test
  void shouldReturnToTheModelThatTheRunBeganWithAndKeepBothFiles() {
    String first = playRun(10, 9);
    Model before = engine.model;
    playRun(10, 2);
    session.revertRun();

    assertThat(engine.model).isSameAs(before);
    assertThat(session.status().model().file()).isEqualTo(first);
    assertThat(session.folder().models()).hasSize(2);
    assertThatThrownBy(session::revertRun).hasMessageContaining("Nothing has been learnt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"marker", "silence", "another model", "disconnection", "exit"})
  void shouldSaveAnotherProgramsRunHoweverItEnds(String ending) {
    session.learn(true);
    engine.external("769");
    engine.learnRun(5, 4);
    engine.pass(10);
    assertThat(folder).isEmptyDirectory();

    switch (ending) {
      case "marker" -> engine.external("1010");
      case "silence" -> engine.pass(25);
      case "another model" -> session.useModel(FakeEngine.modelOf("left", "foot"), "other.json");
      case "disconnection" -> session.reconnect(() -> {});
      default -> session.close();
    }
    engine.pass(1);
    assertThat(session.folder().models()).hasSize(1);
    engine.pass(100);
    session.close();
    assertThat(session.folder().models()).hasSize(1);
  }

  @Test
  void shouldGoOnAndSaySoWhenTheModelCannotBeSaved() throws IOException {
    Files.delete(folder);
    playRun(10, 9);
    assertThat(session.status().model().learning().problem()).contains("not saved");

    Files.createDirectory(folder);
    String saved = playRun(10, 8);
    assertThat(ModelFile.read(folder.resolve(saved)).runs()).hasSize(2);
    assertThat(session.status().model().learning().problem()).isNull();
  }

  @Test
  void shouldWeighARetrainingAgainstWhatTheLearnerDecidedBeforehand() {
    playRun(10, 7);
    session.train(null, true);
    engine.finishTraining("new.json", 0.7, 1.0);

    assertThat(session.status().model().file()).isEqualTo("new.json");
  }

  /** Returns the name of the model's file afterwards. */
  private String playRun(int trials, int correct) {
    session.play(new GameRequest(GameRequest.Kind.CURSOR, 1, 0), true);
    engine.learnRun(trials, correct);
    engine.passUntil(() -> session.status().game().activity() == Status.Activity.ENDED);
    return session.status().model().file();
  }
}
