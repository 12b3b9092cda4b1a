package org.rolandic.server.session;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.rolandic.core.command.CommandStatus;
import org.rolandic.core.model.MentalClass;
import org.rolandic.core.model.Model;
import org.rolandic.server.session.game.CursorTask;
import org.rolandic.server.session.game.CursorTrialLog;
import org.rolandic.server.session.game.Game;
import org.rolandic.server.session.game.GameRun;
import org.rolandic.server.session.game.Pong;
import org.rolandic.server.session.game.SelfPacedTask;
import org.rolandic.server.session.paradigm.MarkerSink;
import org.rolandic.server.session.paradigm.RunState;

/** The game that is going on, or the last one. Each game is one run of learning. */
final class GameCoordinator {
  /**
   * A model that is still learning is unsure. The generic one pulls at about 0.3 for people whom it
   * decodes well, at which the cursor would run out of time on every second target.
   */
  private static final double LEARNING_GAIN = 2;

  private final EngineAccess engine;
  private final ModelCoordinator models;
  private final CursorTrialLog cursorTrials;
  private final Random random;
  private GameRequest.Kind kind = GameRequest.Kind.CURSOR;
  private @Nullable GameRun run;
  private long commandsSeen;

  /** Against rest an undecided signal pulls at half strength, which must not be raised. */
  private boolean againstRest;

  GameCoordinator(
      EngineAccess engine, ModelCoordinator models, CursorTrialLog cursorTrials, Random random) {
    this.engine = engine;
    this.models = models;
    this.cursorTrials = cursorTrials;
    this.random = random;
  }

  void start(GameRequest request, Model model) {
    if (request.kind() == GameRequest.Kind.SELF_PACED && engine.commands().isEmpty()) {
      engine.giveCommands();
    }
    kind = request.kind();
    againstRest = model.classes().stream().anyMatch(MentalClass::rest);
    commandsSeen = engine.commands().map(CommandStatus::count).orElse(0L);
    Game game =
        switch (kind) {
          case CURSOR -> new CursorTask(model, request.trials(), request.pause(), random);
          case PONG -> new Pong(model, engine::learns, random);
          case SELF_PACED -> new SelfPacedTask(model, request.trials(), random);
        };
    MarkerSink sink = kind == GameRequest.Kind.CURSOR ? cursorTrials : engine;
    models.beginRun();
    run = new GameRun(game, request.trials(), sink, engine.now());
  }

  boolean isPlaying() {
    return run != null && run.state() != RunState.ENDED;
  }

  void tick(double now) {
    GameRun present = run;
    if (present == null || present.state() == RunState.ENDED) {
      return;
    }
    if (present.game() instanceof SelfPacedTask task) {
      engine.commands().ifPresent(commands -> pass(commands, task, present.state()));
    }
    present.tick(
        now, engine.control().orElse(null), engine.learns() && !againstRest ? LEARNING_GAIN : 1);
    if (present.state() == RunState.ENDED) {
      models.endRun();
    }
  }

  /** Pauses, resumes or ends the game, if one is going on. */
  void enter(RunState state) {
    if (run != null && isPlaying()) {
      run.enter(state, engine.now());
      if (state == RunState.ENDED) {
        models.endRun();
      }
    }
  }

  /** Takes the score of a game that has ended off the display. */
  void clear() {
    run = null;
  }

  Status.@Nullable Playing status() {
    return run == null ? null : StatusViews.game(kind, run);
  }

  private void pass(CommandStatus commands, SelfPacedTask task, RunState state) {
    task.measuringRest(commands.restSecondsLeft() > 0);
    if (commands.count() > commandsSeen && commands.last() != null && state == RunState.RUNNING) {
      task.onCommand(commands.last());
    }
    commandsSeen = commands.count();
  }
}
