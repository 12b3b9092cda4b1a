package org.rolandic.server.session;

import org.jspecify.annotations.Nullable;
import org.rolandic.server.session.game.CursorTask;
import org.rolandic.server.session.game.Game;
import org.rolandic.server.session.game.GameRun;
import org.rolandic.server.session.game.Outcome;
import org.rolandic.server.session.game.Pong;
import org.rolandic.server.session.game.SelfPacedTask;
import org.rolandic.server.session.paradigm.CuePresenter;
import org.rolandic.server.session.paradigm.RunState;
import org.rolandic.server.session.training.TrainingProgress;
import org.rolandic.server.session.training.TrainingSummary;

/** States the paradigm, the games and training in the records that the routes send. */
final class StatusViews {
  private StatusViews() {}

  static Status.Activity activity(RunState state) {
    return Status.Activity.valueOf(state.name());
  }

  static Cue cue(CuePresenter presenter) {
    return new Cue(
        presenter.id(),
        Cue.Kind.valueOf(presenter.stimulus().name()),
        presenter.className(),
        presenter.plannedEnd());
  }

  static Status.Playing game(GameRequest.Kind kind, GameRun run) {
    return new Status.Playing(
        kind,
        activity(run.state()),
        run.hits(),
        run.misses(),
        run.trials(),
        run.playedSeconds(),
        run.bitsPerMinute(),
        scene(run.game()));
  }

  /** A training; {@code withheld} says why its model has not taken over. */
  static Status.Training training(TrainingProgress progress, @Nullable String withheld) {
    TrainingSummary summary = progress.summary();
    Status.Trained result =
        summary == null
            ? null
            : new Status.Trained(
                summary.model(),
                summary.report(),
                summary.trials(),
                summary.accuracy(),
                summary.aboveChance(),
                summary.verdict().headline(),
                summary.verdict().detail(),
                summary.verdict().advice(),
                summary.verdict().moreTrials(),
                withheld);
    return new Status.Training(progress.task(), progress.share(), result, progress.error());
  }

  private static Scene scene(Game game) {
    if (game instanceof CursorTask task) {
      return new Scene.Cursor(
          task.round(),
          task.sides(),
          task.target(),
          task.x(),
          task.y(),
          task.isMoving(),
          outcome(task.outcome()));
    }
    if (game instanceof SelfPacedTask task) {
      return new Scene.SelfPaced(
          task.round(),
          task.sides(),
          task.target(),
          task.wrong(),
          task.falseCommands(),
          task.falsePerMinute(),
          task.showsFalseCommand(),
          outcome(task.outcome()));
    }
    Pong pong = (Pong) game;
    return new Scene.Pong(
        pong.round(),
        pong.ballX(),
        pong.ballY(),
        pong.paddle(),
        Pong.PADDLE_HALF_WIDTH,
        pong.rival(),
        pong.landing(),
        outcome(pong.outcome()));
  }

  private static Scene.Outcome outcome(Outcome outcome) {
    return Scene.Outcome.valueOf(outcome.name());
  }
}
