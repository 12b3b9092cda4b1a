package org.rolandic.server.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.server.live.TimedMarker;

class GamesTest {
  private final FakeEngine engine = new FakeEngine();
  private final Session session = engine.session;

  @ParameterizedTest
  @ValueSource(strings = {"left,right", "left,right,foot", "left,right,foot,tongue", "rest,right"})
  void shouldLetPerfectControlHitEveryTargetButNeverBeforeTheIntervalEnds(String classes) {
    start(GameRequest.Kind.CURSOR, 12, classes.split(",", -1));
    playToTheEnd(() -> followTarget(1));

    assertThat(game().hits()).isEqualTo(12);
    List<TimedMarker> events = engine.marked("target_.*|hit");
    assertThat(
            IntStream.range(0, 12)
                .mapToDouble(i -> events.get(2 * i + 1).time() - events.get(2 * i).time()))
        .allMatch(seconds -> seconds > 3.499);
    for (String name : engine.model.classNames()) {
      assertThat(engine.texts("target_" + name)).hasSize(12 / engine.model.classes().size());
    }
    double bits = Math.log(engine.model.classes().size()) / Math.log(2);
    assertThat(game().bitsPerMinute()).isCloseTo(12 * bits * 60 / (engine.now - 100), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0})
  void shouldCountTheWrongEdgeAndRunningOutOfTimeAsMisses(double strength) {
    start(GameRequest.Kind.CURSOR, 4, "left", "right");
    playToTheEnd(() -> followTarget(strength));

    assertThat(engine.texts("hit|miss")).containsExactly("miss", "miss", "miss", "miss");
    assertThat(game().bitsPerMinute()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.25, false, 0", "0.25, true, 4", "1, true, 4"})
  void shouldLetAnUnsureModelHitWhileItLearnsButNoSoonerThanASureOne(
      double strength, boolean learn, int hits) {
    start(GameRequest.Kind.CURSOR, 4, "left", "right");
    session.learn(learn);
    playToTheEnd(() -> followTarget(strength));

    assertThat(game().hits()).isEqualTo(hits);
    assertThat(game().seconds()).isGreaterThan(4 * (1 + 3.499));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.45, 0.55})
  void shouldGiveAnUnchangingSignalOnlyHalfTheTargetsAgainstRest(double pull) {
    start(GameRequest.Kind.CURSOR, 8, "rest", "right");
    session.learn(true);
    playToTheEnd(() -> engine.x = pull);

    assertThat(game().hits()).isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource(names = {"CURSOR", "PONG"})
  void shouldFreezeAtOnceOnABadSignalAndGoOnWhenItIsGood(GameRequest.Kind kind) {
    start(kind, 0, "left", "right");
    engine.x = 0.2;
    engine.pass(4);
    Status.Playing before = game();

    engine.valid = false;
    engine.pass(FakeEngine.TICK_SECONDS);
    assertThat(game().activity()).isEqualTo(Status.Activity.NO_SIGNAL);
    engine.pass(60);
    assertThat(game()).usingRecursiveComparison().ignoringFields("activity").isEqualTo(before);

    engine.valid = true;
    engine.pass(0.1);
    assertThat(game().scene()).isNotEqualTo(before.scene());
    assertThat(game().seconds()).isCloseTo(4.1, within(1e-6));
    assertThat(engine.texts("game_.*")).containsExactly("game_start", "game_pause", "game_resume");
  }

  @Test
  void shouldNotLeapAheadAfterTheMachineStalls() {
    start(GameRequest.Kind.PONG, 0, "left", "right");
    engine.now += 3600;
    engine.pass(FakeEngine.TICK_SECONDS);

    assertThat(game().seconds()).isLessThan(0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"left", "rest"})
  void shouldLetAGoodPlayerReturnEveryBall(String first) {
    start(GameRequest.Kind.PONG, 40, first, "right");
    playToTheEnd(
        () -> {
          Scene.Pong pong = (Scene.Pong) game().scene();
          assertThat(pong.ballX()).isBetween(-1.0, 1.0);
          double towards = pong.landing() == null ? 0 : Math.signum(pong.landing() - pong.paddle());
          engine.x = first.equals("rest") ? (towards + 1) / 2 : towards;
        });

    assertThat(game().hits()).isEqualTo(40);
    assertThat(engine.texts("target_.*")).isEmpty();
  }

  @Test
  void shouldCueFarBallsForLearningUntilThePaddleArrives() {
    start(GameRequest.Kind.PONG, 40, "left", "right");
    session.learn(true);
    playToTheEnd(
        () -> {
          Scene.Pong pong = (Scene.Pong) game().scene();
          engine.x = pong.landing() == null ? 0 : Math.signum(pong.landing() - pong.paddle());
          String last = engine.markers.get(engine.markers.size() - 1).text();
          if (last.matches("target_(left|right)")) {
            assertThat(last).isEqualTo(engine.x < 0 ? "target_left" : "target_right");
          }
        });

    assertThat(String.join(" ", engine.texts("target_.*|hit")))
        .matches("((target_(left|right) target_end )?hit ?){40}");
    assertThat(engine.texts("target_end")).hasSizeBetween(10, 30);
  }

  @Test
  void shouldScoreRightWrongMissedAndFalseCommandsInTheSelfPacedTask() {
    start(GameRequest.Kind.SELF_PACED, 3, "left", "right");
    engine.pass(2);
    engine.command("left");
    assertThat(selfPaced().falseNow()).isTrue();

    engine.command(awaitTarget());
    engine.pass(1);
    engine.command("left");
    engine.command(awaitTarget().equals("left") ? "right" : "left");
    awaitTarget();
    session.pause();
    engine.command(selfPaced().target());
    session.resume();
    playToTheEnd(() -> {});

    assertThat(engine.texts("hit|miss")).containsExactly("hit", "miss", "miss");
    assertThat(selfPaced().wrong()).isOne();
    assertThat(selfPaced().falseCommands()).as("not the one that outlasted its target").isOne();
    assertThat(selfPaced().falsePerMinute()).isBetween(60 / 37.5, 60 / 16.5);
  }

  @Test
  void shouldHoldTheSelfPacedTaskWhileRestIsMeasured() {
    engine.commands = new CommandStatus(1, Map.of(), null, 0, null, "rest", 30);
    start(GameRequest.Kind.SELF_PACED, 3, "rest", "right");
    engine.pass(30);
    assertThat(engine.texts("target_.*")).isEmpty();

    engine.giveCommands();
    playToTheEnd(() -> {});
    assertThat(engine.texts("target_.*")).hasSize(3).containsOnly("target_right");
  }

  /** Waits until the next target has shown for a second, and returns it. */
  private String awaitTarget() {
    int round = selfPaced().round();
    engine.passUntil(() -> selfPaced().round() > round);
    engine.pass(1);
    return selfPaced().target();
  }

  private Scene.SelfPaced selfPaced() {
    return (Scene.SelfPaced) game().scene();
  }

  @Test
  void shouldGiveAStillPaddleTheThirdThatTheBitRateTakesAsChance() {
    start(GameRequest.Kind.PONG, 600, "left", "right");
    playToTheEnd(() -> engine.pass(5));

    assertThat(game().hits() / 600.0).isCloseTo(1.0 / 3, within(0.06));
  }

  private void start(GameRequest.Kind kind, int trials, String... classes) {
    session.useModel(FakeEngine.modelOf(classes), "toy.json");
    session.play(new GameRequest(kind, trials, 1));
  }

  private void playToTheEnd(Runnable player) {
    engine.passUntil(
        () -> {
          player.run();
          return game().activity() == Status.Activity.ENDED;
        });
  }

  private void followTarget(double strength) {
    Scene.Cursor cursor = (Scene.Cursor) game().scene();
    int side = cursor.target() == null ? -1 : cursor.sides().indexOf(cursor.target());
    engine.x = side == 0 ? -strength : side == 1 ? strength : 0;
    engine.y = side == 2 ? -strength : side == 3 ? strength : 0;
  }

  private Status.Playing game() {
    return session.frame().game();
  }
}
